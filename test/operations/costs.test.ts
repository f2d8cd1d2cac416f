// Inputs that once ended a process, or cost as much as the whole catalogue. Each must be served or clearly refused in a
// small heap. The sizes keep the file quick: COST_SCALE=1 is the size at which each failed, and 10 is ten times that.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { anyKind, carryUses, createKey, keyOf, records, type ApiKey, type MemoryLedger } from '#licensing';
import { followersCaughtUp, startJob, succeed } from '../support/history.js';
import { eventually, removeFolder, startService, temporaryFolder } from '../support/index.js';
import type { HttpClient, Service } from '../support/index.js';
import { allItems, withKey } from '../support/licensing.js';
import { withRowsRead } from '../support/rows-read.js';
import { collect, issue, many, seed } from '../support/seed.js';

const SCALE = Number(process.env.COST_SCALE ?? 0);
const WAIT_MS = SCALE ? 3_600_000 : 240_000;
const sizeOf = (quick: number, failed: number, limit = Infinity) => (SCALE ? Math.min(failed * SCALE, limit) : quick);

let service: Service;
/** A service for the tests of one `describe`. */
function given(history: Parameters<typeof seed>[1]) {
  beforeAll(async () => {
    const env = { NODE_OPTIONS: '--max-old-space-size=512', ACCPL_REQUEST_TIMEOUT_SECONDS: '120' };
    service = await startService({ env });
    await seed(service, history);
  }, WAIT_MS);
  afterAll(() => service.stop());
}

/** The body of a call that must succeed, and read fewer rows than `mostRows`. */
async function within(mostRows: number, call: () => ReturnType<HttpClient['get']>) {
  const { result, rows } = await withRowsRead(service, () => succeed(call()));
  expect(rows).toBeGreaterThan(0);
  expect(rows).toBeLessThan(mostRows);
  return result;
}

/** Postgres plans one way on tables that it has not looked at yet, and another once it has. */
async function beforeAndAfterStatistics(check: () => Promise<void>) {
  await check();
  await service.sql('ANALYZE');
  await check();
}

const play = (asset: string, subject = 'Alice') => ({ subject, action: 'play', asset, quantity: 1 });

describe("one subject's very many leases on one asset", { timeout: WAIT_MS }, () => {
  const LEASES = sizeOf(4000, 14_000, 100_000);
  const FEW = 600;
  const shop: ApiKey = {
    id: 'key_shop',
    name: 'shop',
    role: 'platform',
    client: 'shop',
    assetPrefix: null,
    facts: false,
  };

  given(async (ledger, save) => {
    const terms = (term: string) => `true -> and[lease[${term}], atOnce[${LEASES} per subject]] =>_p play.`;
    issue(ledger, `agreement lapsed for * about lapsed with ${terms('PT1H')}`);
    issue(ledger, `agreement open for * about open with ${terms('P2D')}`);
    ledger.run(createKey(shop));
    for (let n = 0; n < 2 * LEASES + FEW; n++) {
      ledger.nowMs += 10;
      if (n < 2 * LEASES) ledger.request(play(n < LEASES ? 'lapsed' : 'open'));
      else ledger.request(play('open', `viewer${n}`), shop);
      if (n % 10_000 === 0) await save();
    }
  });

  it('cost a request little, whether all have lapsed or all are open', async () => {
    // A page of seats holds 128 or more, and a bucket has two.
    const mostRows = 100 + LEASES / 20;
    const afterLapse = await within(mostRows, () => service.post('/v1/licenses', play('lapsed')));
    expect(afterLapse.limits).toMatchObject([{ used: 1 }]);
    await within(100, () => service.post('/v1/licenses', play('lapsed')));

    const full = await within(mostRows, () => service.post('/v1/check', play('open')));
    expect(full).toMatchObject({ reason: 'limit_reached', limits: [{ used: LEASES }] });
    const { items } = await within(1500, () => service.get('/v1/leases?subject=Alice&asset=open&limit=20'));
    const request = { ...play('open'), replaces: items[19].id };
    const { license, limits, position } = await within(mostRows, () => service.post('/v1/licenses', request));
    expect(limits).toMatchObject([{ used: LEASES }]);
    await within(mostRows, () => service.post(`/v1/licenses/${license.id}/renew`));
    await within(100, () => service.get('/v1/subjects/Alice/entitlements'));

    const explain = () => service.get(`/v1/decisions/${position}`);
    await eventually(async () => (await explain()).status !== 503, WAIT_MS);
    expect((await within(5000, explain)).replay).toMatchObject({ matches: true, limits });
  });

  it("are listed a page at a time, and another client's list does not read them", async () => {
    const platform = await withKey(service, { name: 'desk', role: 'platform', client: 'shop' });
    await beforeAndAfterStatistics(async () => {
      const own = await within(FEW + 1000, () => platform.get('/v1/leases?limit=20'));
      const subjects = own.items.map(({ request }) => request.subject);
      expect(subjects).toEqual(many(20, (n) => `viewer${2 * LEASES + n}`));
      await within(FEW + 1500, () => platform.get(`/v1/leases?agreement=open&limit=20&after=${own.next}`));
      await within(1500, () => service.get('/v1/leases?agreement=open&limit=20'));
    });
    const all = await allItems(service, '/v1/leases?agreement=open');
    expect(new Set(all.map(({ id }) => id)).size).toBe(LEASES + FEW);
    const ends = all.map(({ leaseEndsAt }) => leaseEndsAt);
    expect(ends).toEqual(ends.toSorted());
    const ofViewers = all.filter(({ request }) => request.subject !== 'Alice');
    expect(await allItems(platform, '/v1/leases', 250)).toEqual(ofViewers);
  });

  it('pass an audit, and `verify`', async () => {
    await service.startWorker();
    const path = await startJob(service, 'audits');
    const audit = await eventually(async () => {
      const { body } = await service.get(path);
      return ['completed', 'failed'].includes(body.status) && body;
    }, WAIT_MS);
    expect(audit).toMatchObject({ status: 'completed', result: { ok: true } });
    await eventually(() => followersCaughtUp(service), WAIT_MS);
    const folder = temporaryFolder();
    onTestFinished(() => removeFolder(folder));
    expect((await service.cli(['export', join(folder, 'export')])).status).toBe(0);
    const verified = JSON.parse((await service.cli(['verify', join(folder, 'export'), '--json'])).stdout);
    expect(verified.ok).toBe(true);
    expect(verified.decisions).toBeGreaterThan(2 * LEASES);
  });
});

describe('very many carried uses', { timeout: WAIT_MS }, () => {
  const USES = sizeOf(40_000, 600_000);
  const nameOf = (n: number) => `viewer${String(n).padStart(7, '0')}`;

  given(async (ledger, save) => {
    issue(ledger, 'agreement plan for * about film with true -> count[100000000] =>_p play.');
    for (let done = 0; done < USES; done += 10_000) {
      const items = many(10_000, (n) => ({ subject: nameOf(done + n), policy: 'p', count: 2 }));
      ledger.run(carryUses({ agreement: 'plan', items }));
      await save();
      // Only the totals are read again.
      for (const { subject } of items) {
        ledger.state.forget(anyKind(records.usage), keyOf('plan', subject));
        ledger.state.forget(anyKind(records.carriedUses), keyOf('plan', subject, 'p'));
      }
    }
  });

  it('let a worker catch up, after which the past costs little', async () => {
    const { position, charged } = await succeed(service.post('/v1/licenses', play('film', nameOf(1))));
    expect(charged.remaining).toBe(100_000_000 - 2 * USES - 1);
    if (SCALE) expect((await service.get(`/v1/decisions/${position}`)).body.code ?? 'overloaded').toBe('overloaded');
    const worker = await service.startWorker();
    const reached = `SELECT FROM cursors WHERE follower = 'snapshots' AND position = ${position}`;
    await eventually(async () => (await service.sql(reached)).length === 1, WAIT_MS);
    expect(await worker.stop()).toBe(0);

    await beforeAndAfterStatistics(async () => {
      const mostRows = 500 + USES / 1000;
      const { replay } = await within(mostRows, () => service.get(`/v1/decisions/${position}`));
      expect(replay).toMatchObject({ matches: true, charged });
      const usage = '/v1/agreements/plan/usage?limit=20&at=';
      for (const [at, count] of [
        [position, 3],
        [2, 2],
      ]) {
        const { items } = await within(mostRows, () => service.get(`${usage}${at}`));
        expect(items).toEqual(many(20, (n) => ({ subject: nameOf(n), policy: 'p', count: n === 1 ? count : 2 })));
      }
      // Nearly every subject came later.
      expect((await within(mostRows, () => service.get(`${usage}1`))).items).toEqual([]);
    });
  });
});

describe('a batch of 1,000 that would read millions of records', { timeout: WAIT_MS }, () => {
  const POLICIES = sizeOf(50, 50, 1000);
  const TITLES = 20;

  given((ledger) => {
    const quotas = many(100, (n) => `quota[${1000 + n} per subject every P${n + 1}D]`).join(', ');
    const policies = many(POLICIES, (n) => `and[${quotas}] =>_p${n} play`).join(', ');
    issue(ledger, `agreement metered for * about metered with true -> and[${policies}].`);
    const titles = many(TITLES, (n) => `title${n}`);
    for (let n = 0; n < 1000; n++) collect(ledger, `shelf${n}`, titles);
    issue(ledger, 'agreement shelf for * about collection[shelf7] with true -> true =>_p play.');
    // Only a few collections would be looked in, were only a few sold.
    for (let n = 0; n < 200; n++)
      issue(ledger, `agreement sold${n} for Buyer about collection[shelf${n}] with true -> true =>_p play.`);
  });

  it.each([
    ['check', 'policies of 100 quotas', () => 'metered'],
    ['licenses', 'policies of 100 quotas', () => 'metered'],
    ['check', 'titles in 1,000 collections', (n: number) => `title${n % TITLES}`],
    ['licenses', 'titles in 1,000 collections', (n: number) => `title${n % TITLES}`],
  ])('to /v1/%s, against %s, is served up to a bound on work', async (route, _, assetOf) => {
    const head = async () => Number((await service.sql('SELECT position FROM ledger_head'))[0].position);
    const [before, requests] = [await head(), many(1000, (n) => play(assetOf(n), `viewer${n}`))];
    const { items } = await within(100_000, () => service.post(`/v1/${route}/batch`, { requests }));
    const served = items.findIndex(({ granted }) => !granted);
    expect(served).toBeGreaterThan(0);
    expect(items.slice(served)).toMatchObject(many(1000 - served, () => ({ status: 413, code: 'too_much_work' })));
    expect((await head()) - before).toBe(route === 'check' ? 0 : served);
    expect((await succeed(service.post(`/v1/${route}`, requests[999]))).granted).toBe(true);
  });
});

describe('a large catalogue', { timeout: WAIT_MS }, () => {
  const AGREEMENTS = sizeOf(3000, 10_000);
  const TITLES = sizeOf(5000, 10_000);
  const DEALS = 200;
  const idOf = (n: number) => String(n).padStart(6, '0');
  const sell = (ledger: MemoryLedger, id: string, who: string, what: string, arrow = '->') =>
    issue(ledger, `agreement "${id}" for ${who} about ${what} with true ${arrow} count[3] =>_p play.`);

  given(async (ledger, save) => {
    for (let n = 0; n < AGREEMENTS; n++) {
      sell(ledger, `many${idOf(n)}`, 'Many', `"tv/${idOf(n)}"`);
      sell(ledger, `one${idOf(n)}`, 'One', '"tv/one"');
      if (n % 1000 > 0) continue;
      await save();
      // Adding to a record copies it.
      ledger.state.forget(anyKind(records.agreementSubjects), keyOf('One', 'tv/one'));
    }
    for (let n = 0; n < DEALS; n++) sell(ledger, `deal${n}`, 'Studio', `deal${n}`, '|->');
    for (let done = 0; done < TITLES; done += 5000) {
      collect(
        ledger,
        'large',
        many(5000, (n) => `title${done + n}`),
      );
      await save();
    }
    collect(ledger, 'small', ['title0', 'tv/one']);
  });

  it('gives a page of entitlements for the cost of a page, and sells a collection without reading it', async () => {
    const desk = await withKey(service, { name: 'desk', role: 'platform', assetPrefix: 'tv/', entitlements: true });
    const last = AGREEMENTS - 1;
    await beforeAndAfterStatistics(async () => {
      for (const [api, subject, query] of [
        [service, 'Many', ''],
        [desk, 'Many', ''],
        [desk, 'One', 'asset=tv/one&'],
        [service, 'One', ''],
      ] as const) {
        const path = `/v1/subjects/${subject}/entitlements?${query}limit=`;
        await within(200, () => api.get(`${path}20`));
        const { next } = await succeed(api.get(`${path}1000`));
        const { items } = await within(200, () => api.get(`${path}20&after=${next}`));
        expect(items.map(({ agreement }) => agreement)).toEqual(
          many(20, (n) => subject.toLowerCase() + idOf(1000 + n)),
        );
      }
      const one = await within(50, () => service.get(`/v1/subjects/Many/entitlements?asset=tv/${idOf(last)}`));
      expect(one).toMatchObject({ items: [{ agreement: `many${idOf(last)}` }], next: null });

      const sale = (name: string) => `agreement for Buyer about collection[${name}] with true -> true =>_p play.`;
      await within(4 * DEALS, () => service.post('/v1/agreements', sale('large')));
      await within(100, () => service.post('/v1/agreements', sale('small')));
    });
    for (const name of ['large', 'small']) {
      await succeed(service.put(`/v1/collections/${name}/members/deal7`, {}));
      const sale = `agreement for Buyer about collection[${name}] with true -> true =>_p play.`;
      expect((await service.post('/v1/agreements', sale)).body.conflicts).toMatchObject([{ agreement: 'deal7' }]);
    }
  });
});

describe('titles that are each in hundreds of collections', { timeout: WAIT_MS }, () => {
  const TITLES = sizeOf(200, 10_000, 10_000);
  const COLLECTIONS = sizeOf(300, 300, 999);

  given((ledger) => {
    for (let n = 0; n < COLLECTIONS; n++) collect(ledger, `shelf${n}`, ['title0']);
  });

  it('join one more for a few rows each, which is all that the lock is held for', async () => {
    const copies = `generate_series(1, ${TITLES - 1}) n`;
    await service.sql(`
      INSERT INTO projection.memberships SELECT kind, 'title' || n, shard, name, from_ms, until_ms, position
        FROM ${copies}, projection.memberships ORDER BY position, n;
      INSERT INTO projection.shard_lists SELECT kind, 'title' || n, count, shards FROM ${copies}, projection.shard_lists`);
    const add = many(TITLES, (n) => ({ member: `title${n}` }));
    const change = await within(25 * TITLES, () => service.post('/v1/collections/new/members', { add }));
    expect(change.added).toBe(TITLES);
    expect(await allItems(service, '/v1/collections?member=title7')).toHaveLength(COLLECTIONS + 1);
  });
});
