import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createPool, Cursor, follow, logOn, type Follower } from '#ledger';
import { Replayer } from '#audit/verifier';
import { COMPARED_TABLES, findDrift } from '../../libs/audit/src/shadow/drift.js';
import { ShadowProjections, shadowTablesSql } from '../../libs/audit/src/shadow/shadow-projections.js';
import { followersCaughtUp, recordVariedHistory, runJob, succeed, tamper } from '../support/history.js';
import { eventually, removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';

const TABLES = COMPARED_TABLES.map(({ name }) => name);

describe('on a varied history', () => {
  let service: Service;
  let decisions: any[];
  let events: number;
  const audit = async () => (await runJob(service, 'audits')).result;
  const rebuild = () => runJob(service, 'rebuilds');
  const contents = () =>
    Promise.all(TABLES.map((name) => service.sql(`SELECT * FROM projection.${name} t ORDER BY t::text`)));

  beforeAll(async () => {
    service = await startService({ workers: true });
    decisions = await recordVariedHistory(service);
    await succeed(service.post('/v1/groups/fans/members', { remove: [{ member: 'Gus', source: 'card', version: 2 }] }));
    const period = { from: '2020-01-01', to: decisions.at(-1).time };
    await succeed(service.post('/v1/statements', { ...period, by: ['asset'], assetPrefix: 'film' }));
    events = await followersCaughtUp(service);
    await service.sql('CREATE TABLE true_events AS TABLE events');
  });
  afterAll(() => service.stop());

  function damageLedger(statements: string) {
    onTestFinished(
      async () => void (await tamper(service, 'DELETE FROM events; INSERT INTO events TABLE true_events')),
    );
    return tamper(service, statements);
  }

  it('an audit is clean and a rebuild changes nothing', async () => {
    const audited = await service.cli(['audit', '--json']);
    expect(JSON.parse(audited.stdout)).toMatchObject({ ok: true, events, decisions: decisions.length, findings: [] });
    expect(audited.status).toBe(0);
    expect(await service.cli(['rebuild'])).toMatchObject({
      status: 0,
      stdout: `Rebuilt from ${events} events: nothing differed.\n`,
    });
  });

  it('every projection table is compared', async () => {
    const tables = await service.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'projection'`);
    expect(tables.map(({ tablename }) => tablename).sort()).toEqual([...TABLES, 'cursors'].sort());
  });

  it('the log gives each wanted line once, wherever its pages end', async () => {
    const pool = createPool(service.databaseUrl);
    onTestFinished(() => pool.end());
    const only = [{ types: ['LicenseGranted'], holding: '"Bob"' }, { types: ['LicenseRefunded'] }] as const;
    const wanted = (await service.sql('SELECT line FROM events ORDER BY position')).filter(({ line }) => {
      const { type, data } = JSON.parse(line);
      return type === 'LicenseRefunded' || (type === 'LicenseGranted' && data.request.subject === 'Bob');
    });
    expect(wanted).toHaveLength(4);
    for (const [bound, most] of [
      [{ limit: 3 }, 3],
      [{ bytes: 1, readAhead: true }, 1],
    ] as const) {
      const pages = [];
      for await (const { lines } of logOn(pool).pages({ after: 0, through: events }, { only, ...bound }))
        pages.push(lines);
      expect(pages.flat()).toMatchObject(wanted);
      expect(pages[0]).toHaveLength(most);
    }
  });

  it('a follower that wakes from a pause writes nothing twice', async () => {
    const pool = createPool(service.databaseUrl);
    onTestFinished(() => pool.end());
    await service.sql(`CREATE TABLE seen (type text); INSERT INTO cursors VALUES ('seen', 0)`);
    const follower: Follower = {
      cursor: new Cursor('seen'),
      only: [{ types: ['AgreementRevoked'] }],
      write: (step) => [{ table: 'seen', types: ['text'], rows: step.events.map(({ type }) => [type]) }],
    };
    await follow(pool, { ...follower, write: (step) => follow(pool, follower).then(() => follower.write(step, pool)) });
    expect(await service.sql('TABLE seen')).toEqual([{ type: 'AgreementRevoked' }]);
    expect(await follower.cursor.position(pool)).toBe(events);
  });

  it('a replay that keeps nothing in memory between events comes to the same', async () => {
    const pool = createPool(service.databaseUrl);
    onTestFinished(() => pool.end());
    const client = await pool.connect();
    onTestFinished(() => client.release());
    await client.query(`BEGIN; ${shadowTablesSql('forgetful')}`);
    const forgetful = { cacheBytes: 0, unsavedBytes: 0, unsavedRecords: 0 };
    const shadow = new ShadowProjections(client, 'forgetful', 0, forgetful);
    const replayer = new Replayer(shadow.memory);
    onTestFinished(() => replayer.close());
    for (const stored of (await logOn(pool).page({ after: 0, through: events }, { limit: events })).lines)
      await shadow.save([stored], await replayer.replay([stored.line]));
    expect(replayer.findings).toEqual([]);
    expect(await findDrift(client, shadow, async () => {})).toEqual([]);
    await client.query('ROLLBACK');
  });

  it('every emptied projection is found and refilled', async () => {
    const before = await contents();
    await service.sql(`TRUNCATE ${TABLES.map((name) => `projection.${name}`).join(', ')}`);
    const { findings } = await audit();
    expect(new Set(findings.map(({ type, detail }) => `${type} ${detail.split(' ')[0]}`))).toEqual(
      new Set(TABLES.map((name) => `projection_drift ${name}`)),
    );
    const { result } = await rebuild();
    expect(result.differences.map(({ table, missing }) => [table, missing])).toEqual(
      TABLES.map((name, index) => [name, before[index].length]),
    );
    expect(await contents()).toEqual(before);
  });

  it('changed rows, extra rows, a dropped table and a damaged tree are named and repaired', async () => {
    const before = await contents();
    await service.sql(`
      UPDATE projection.policy_totals SET count = 0 WHERE agreement = 'report';
      INSERT INTO projection.agreement_subjects VALUES ('Mallory', 'report', 'report');
      UPDATE projection.decisions SET subject = 'Mallory' WHERE position = ${decisions[1].position};
      DROP TABLE projection.payments;
      UPDATE tree_tiles SET hashes = set_byte(hashes, 0, get_byte(hashes, 0) # 1)`);
    const audited = await service.cli(['audit']);
    expect(audited.status).toBe(1);
    expect(audited.stdout).toContain(
      'policy_totals has count 0 for agreement "report", policy "p", where the events give count 3.',
    );
    expect(audited.stdout).toMatch(
      new RegExp(`event ${decisions[1].position} +projection_drift +decisions has subject "Mallory"`),
    );
    expect((await rebuild()).result.differences).toMatchObject([
      { table: 'tree_tiles', changed: 1 },
      { table: 'agreement_subjects', extra: 1, missing: 0, changed: 0 },
      { table: 'policy_totals', changed: 1 },
      { table: 'payments', unreadable: true },
      { table: 'decisions', changed: 1 },
    ]);
    expect(await contents()).toEqual(before);
  });

  it('a dropped schema comes back', async () => {
    const before = await contents();
    await service.sql('DROP SCHEMA projection CASCADE');
    expect((await rebuild()).status).toBe('completed');
    expect(await contents()).toEqual(before);
  });

  const replace = (from: string, to: string) => (at: number) =>
    `UPDATE events SET line = replace(line, '${from}', '${to}') WHERE position = ${at}`;
  it.each([
    ['an event that is altered harmlessly', replace('"client":"', '"client":"x'), ['altered_event']],
    [
      'a decision that is altered',
      replace('"subject":"Bob"', '"subject":"Eve"'),
      ['altered_event', 'decision_differs'],
    ],
    ['a name that no table can hold', replace('"agreement":"report"', '"agreement":"\\u0000"'), ['altered_event']],
    ['a line that is not an event', (at) => `UPDATE events SET line = '{' WHERE position = ${at}`, ['malformed_event']],
    ['a missing event', (at) => `DELETE FROM events WHERE position = ${at}`, ['missing_event']],
    ['a missing tail', (at) => `DELETE FROM events WHERE position >= ${at}`, ['missing_event']],
    [
      'two events that changed places',
      (at) =>
        `UPDATE events e SET line = (SELECT line FROM true_events WHERE position = ${2 * at + 1} - e.position) WHERE position IN (${at}, ${at + 1})`,
      ['reordered_event'],
    ],
  ])('%s: an audit names the position, and a rebuild refuses', async (_, damage, types) => {
    const { position } = decisions[1];
    const before = await contents();
    await damageLedger(damage(position));
    const { ok, findings } = await audit();
    expect(ok).toBe(false);
    for (const type of types) expect(findings).toContainEqual({ type, position, detail: expect.any(String) });
    expect(await rebuild()).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('does not match its checkpoints'),
    });
    expect(await contents()).toEqual(before);
  });

  it('the API forgets what it read from a corrupted table, and an audit names the grant that this let through', async () => {
    const request = { subject: 'Dan', action: 'print', asset: 'atlas' };
    await succeed(
      service.post('/v1/agreements', 'agreement atlas for Dan about atlas with true -> count[1] =>_p print.'),
    );
    await succeed(service.post('/v1/licenses', request));
    await service.sql(`UPDATE projection.agreements SET body = replace(body, '"limit":1', '"limit":5') WHERE id = 'atlas';
      UPDATE ledger_head SET catalog_version = catalog_version + 1`);
    const { position } = await succeed(service.post('/v1/licenses', request));
    expect((await rebuild()).result.differences).toMatchObject([{ table: 'agreements', changed: 1 }]);
    expect((await service.post('/v1/licenses', request)).body.reason).toBe('limit_reached');
    expect((await audit()).findings).toMatchObject([{ type: 'decision_differs', position }]);
  });

  it('a platform may start no job, and an auditor no rebuild', async () => {
    const as = async (role: string) =>
      service.as((await succeed(service.post('/v1/keys', { name: role, role }))).secret);
    const [platform, auditor] = [await as('platform'), await as('auditor')];
    for (const kind of ['audits', 'rebuilds', 'simulations'])
      expect((await platform.post(`/v1/${kind}`)).status).toBe(403);
    expect((await auditor.post('/v1/rebuilds')).status).toBe(403);
    expect((await auditor.get('/v1/rebuilds/%00')).body.code).toBe('rebuild_not_found');
    const newest = await auditor.get('/v1/audits?limit=1');
    const older = await auditor.get(`/v1/audits?limit=1&after=${newest.body.next}`);
    expect(older.body.items[0].createdAt < newest.body.items[0].createdAt).toBe(true);
  });
});

it('a scheduled audit carries on from the last, and its findings reach the log and the metrics', async () => {
  const service = await startService({ workers: true, env: { ACCPL_AUDIT_INTERVAL_SECONDS: '1' } });
  onTestFinished(service.stop);
  const auditWhere = (holds: (result: any) => boolean) =>
    eventually(
      async () => (await service.get('/v1/audits')).body.items.find(({ result }) => result && holds(result)) ?? false,
    );
  const decisions = await recordVariedHistory(service);
  const events = await followersCaughtUp(service);
  await auditWhere((result) => result.resumedAfter === events);

  await succeed(service.post(`/v1/licenses/${decisions[1].license.id}/refund`));
  await succeed(service.post('/v1/licenses', { subject: 'Carol', action: 'print', asset: 'report' }));
  const later = await auditWhere((result) => result.events === events + 2);
  expect(later).toMatchObject({ scheduled: true, result: { ok: true, decisions: decisions.length + 1 } });
  expect(later.result.resumedAfter).toBeGreaterThanOrEqual(events);

  await service.sql(`UPDATE projection.usage SET count = 7 WHERE subject = 'Carol'`);
  await eventually(async () => expect((await service.get('/metrics')).body).toMatch(/^accpl_audit_findings 1$/m));
  await eventually(() => expect(service.process.output).toMatch(/"type":"projection_drift".*"audit finding"/));
  await eventually(async () =>
    expect((await service.get('/metrics')).body).toContain('accpl_projection_lag_events{projection="tree"} 0'),
  );
});

it('under steady load, two rebuilds and an audit finish clean with exact counts, and an export verifies offline', async () => {
  const service = await startService();
  const folder = temporaryFolder();
  onTestFinished(() => service.stop().finally(() => removeFolder(folder)));
  await service.startWorker();
  await succeed(
    service.post(
      '/v1/agreements',
      'agreement open for {a, b, c, d} about open with true -> count[1000000] =>_p print.',
    ),
  );
  let isLoading = true;
  onTestFinished(() => void (isLoading = false));
  const loads = ['a', 'b', 'c', 'd'].map(async (subject) => {
    let count = 0;
    while (isLoading) {
      await succeed(
        service.post(
          '/v1/licenses',
          { subject, action: 'print', asset: 'open' },
          { 'idempotency-key': `${subject}${count++}` },
        ),
      );
      await sleep(20);
    }
    return { subject, policy: 'p', count };
  });
  const jobs = [];
  for (const kind of ['rebuilds', 'rebuilds', 'audits'] as const) jobs.push(await runJob(service, kind));
  isLoading = false;
  const usage = await Promise.all(loads);

  const rebuilt = { status: 'completed', progress: 100, result: { differences: [] } };
  expect(jobs).toMatchObject([rebuilt, rebuilt, { result: { ok: true, findings: [] } }]);
  expect(jobs[1].result.events).toBeGreaterThan(jobs[0].result.events);
  expect((await service.get('/v1/agreements/open/usage')).body.items).toEqual(usage);
  const events = await followersCaughtUp(service);
  const repeat = await service.post(
    '/v1/licenses',
    { subject: 'a', action: 'print', asset: 'open' },
    { 'idempotency-key': 'a0' },
  );
  expect(repeat.body.position).toBeLessThan(jobs[0].result.events);

  expect((await service.cli(['export', folder])).status).toBe(0);
  const [lines, checkpoint] = ['events.jsonl', 'checkpoint.txt'].map((name) => join(folder, name));
  const [key] = (await service.get('/v1/ledger/key')).body.split('\n');
  const verified = await service.cli(['verify', lines, '--checkpoint', checkpoint, '--key', key, '--json']);
  expect(JSON.parse(verified.stdout)).toMatchObject({ ok: true, events });
}, 240_000);

it('schedules no audit where the interval is 0', async () => {
  const service = await startService({ workers: true, env: { ACCPL_AUDIT_INTERVAL_SECONDS: '0' } });
  onTestFinished(service.stop);
  await runJob(service, 'audits');
  expect((await service.get('/v1/audits')).body.items).toMatchObject([{ scheduled: false }]);
});
