import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { finishedJob, runJob, startJob, succeed } from '../support/history.js';
import { eventually, httpClient, ServiceProcess, startService } from '../support/index.js';
import type { HttpClient, Service } from '../support/index.js';
import { print, withKey } from '../support/licensing.js';
import { FIRST_RELEASE, LAST_RELEASE } from '../support/released-build.js';

const CLASS = `{${Array.from({ length: 20 }, (_, n) => `pupil${n}`).join(', ')}}`;
const KID = Buffer.alloc(16, 1);

const SHAPES = `
  SELECT format('%s %s %s %s %s', table_name, ordinal_position, column_name, data_type || collation_name, is_nullable) AS shape
  FROM (SELECT table_name, ordinal_position, column_name, data_type::text, coalesce(collation_name, '') AS collation_name, is_nullable
        FROM information_schema.columns WHERE table_schema = 'projection') columns
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'projection' ORDER BY 1`;

const RELEASES = [FIRST_RELEASE, LAST_RELEASE];

describe.skipIf(!FIRST_RELEASE.isInHistory).each(RELEASES)('a ledger of $commit, still running', (release) => {
  let old: Service;
  let current: HttpClient;
  const processes: ServiceProcess[] = [];
  const explained = new Map<number, unknown>();
  let token: string;
  const start = async (command: 'api' | 'worker') => {
    processes.push(await ServiceProcess.start(command, { env: old.env }));
    return processes.at(-1)!;
  };
  const deliver = (api: HttpClient) =>
    api.as(token).post('/v1/clearkey', { kids: [KID.toString('base64url')], type: 'temporary' });

  beforeAll(async () => {
    old = await startService({ workers: true, cli: release.cli() });
    const shop = await withKey(old, { name: 'Zoë\'s "shop"', role: 'platform', facts: true });
    const gone = await withKey(old, { name: 'gone', role: 'admin' });
    await succeed(old.delete(`/v1/keys/${gone.id}`));
    const write = (id: string, terms: string) =>
      old.put(`/v1/agreements/${id}`, `agreement ${terms}.`).then(({ status }) => {
        if (status !== 200) return succeed(old.post('/v1/agreements', `agreement ${id} ${terms}.`));
      });
    const positions: number[] = [];
    const ask = async (asset: string, subject: string) =>
      positions.push((await print(shop, asset, { subject })).body.position);

    await write('atlas', `for ${CLASS} about atlas with true -> ${CLASS}<count[3]> =>_p print`);
    await ask('atlas', 'pupil1');
    await ask('atlas', 'pupil2');
    await write('map', 'for {Alice, Bob} about map with true |-> paid[2.50 EUR] =>_p print');
    const pay = () =>
      succeed(shop.post('/v1/agreements/map/payments', { subject: 'Bob', amount: '2.5', currency: 'EUR' }));
    await succeed(shop.post(`/v1/agreements/map/payments/${(await pay()).id}/reverse`));
    await pay();
    await ask('map', 'Bob');
    await ask('map', 'Carol');
    await write('map', 'for Alice about map with true -> paid[2.50 EUR] =>_p print');
    await ask('map', 'Bob');
    await write('film', 'for Alice about film with true |-> true =>_p play');
    await succeed(old.put(`/v1/assets/film/content-keys/${KID.toString('hex')}`, { key: '02'.repeat(16) }));
    token = (await succeed(shop.post('/v1/licenses', { subject: 'Alice', action: 'play', asset: 'film' }))).license
      .token;
    await succeed(deliver(old));
    await write('song', 'for Alice about song with true -> true =>_p print');
    await succeed(old.post(`/v1/licenses/${(await succeed(print(old, 'song'))).license.id}/refund`));
    for (const position of positions) explained.set(position, await succeed(old.get(`/v1/decisions/${position}`)));
    await eventually(
      async () =>
        (await old.sql('SELECT FROM ledger_head JOIN projection.search_progress USING (position)')).length > 0,
    );

    // An operator's view must neither stop the migration nor be lost in it.
    await old.sql('CREATE VIEW our_agreements AS TABLE projection.agreements');
    await old.sql('GRANT SELECT ON ALL TABLES IN SCHEMA projection TO PUBLIC');
    current = httpClient((await start('api')).url, old.adminKey);
    await old.sql('DROP VIEW our_agreements');
  }, 240_000);

  afterAll(async () => {
    await Promise.all(processes.map((each) => each.kill()));
    await old?.stop();
  });

  if (release === LAST_RELEASE)
    it("keeps an operator's grant on a table that is replaced", async () => {
      const granted = "SELECT has_table_privilege('public', 'projection.licenses', 'SELECT') AS kept";
      expect(await old.sql(granted)).toEqual([{ kept: true }]);
    });

  it('keeps its search index, with no worker to fill it again', async () => {
    const { items } = await succeed(current.get('/v1/decisions'));
    expect(items).toHaveLength(explained.size + 2);
    expect(await succeed(current.get('/v1/stats'))).toMatchObject({ refunded: 1 });
  });

  it('fences them off: they decide, deliver, index and audit nothing', async () => {
    await succeed(current.post('/v1/agreements', 'agreement for * about news with true -> quota[1] =>_p print.'));
    const progress = () =>
      old.sql(`SELECT (SELECT max(position) FROM events) AS last, position FROM projection.cursors`);
    const before = await progress();
    const refusals = [
      await print(old, 'news'),
      await print(old, 'map'),
      await old.post('/v1/check', { subject: 'Alice', action: 'print', asset: 'news' }),
      await old.post('/v1/agreements/map/revoke'),
      await old.post('/v1/keys', { name: 'another', role: 'admin' }),
      await deliver(old),
    ];
    expect(refusals.filter(({ status }) => status < 500)).toEqual([]);

    const audit = await startJob(current, 'audits');
    await eventually(() => old.process.output.includes('search_progress\\" does not exist'));
    // The old worker puts the job on its queue again and again, and never gets to claim it.
    const offers = new Set<number>();
    await eventually(async () => {
      for (const job of await old.sql('SELECT dispatched_at FROM jobs WHERE dispatched_at IS NOT NULL')) {
        offers.add(job.dispatched_at.getTime());
      }
      return offers.size > 1;
    });
    expect((await current.get(audit)).body.status).toBe('queued');
    expect(await progress()).toEqual(before);

    await old.kill();
    await start('worker');
    expect(await finishedJob(current, audit)).toMatchObject({ result: { ok: true, findings: [] } });
  });

  it('does not let them start again', async () => {
    expect(await old.cli(['api'])).toMatchObject({ status: 2, stderr: expect.stringContaining('newer release') });
  });

  it('carries on from its counts, and explains its decisions as before', async () => {
    const reasonFor = async (asset: string, subject: string) => (await print(current, asset, { subject })).body.reason;
    expect([await reasonFor('atlas', 'pupil3'), await reasonFor('atlas', 'pupil4')]).toEqual([
      'permitted',
      'limit_reached',
    ]);
    expect([await reasonFor('map', 'Alice'), await reasonFor('film', 'Bob')]).toEqual(['permitted', 'no_agreement']);
    await succeed(deliver(current));
    for (const [position, answer] of explained) {
      expect((await current.get(`/v1/decisions/${position}`)).body).toMatchObject(answer as object);
    }
  });

  it('is migrated to the very rows, columns and indexes that a rebuild gives', async () => {
    const migrated = await old.sql(SHAPES);
    expect(await runJob(current, 'rebuilds')).toMatchObject({ status: 'completed', result: { differences: [] } });
    expect(await old.sql(SHAPES)).toEqual(migrated);
  });
});
