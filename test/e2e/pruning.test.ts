import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Random } from '../model/random.js';
import { shiftClock } from '../support/clock.js';
import { finishedJob, followersCaughtUp, runJob, succeed } from '../support/history.js';
import { eventually, removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';
import { allItems, withKey } from '../support/licensing.js';
import { issuePlays, play } from '../support/plans.js';

const [HOUR_MS, HOURS] = [3_600_000, 7];
const START_MS = Date.parse('2100-01-01T00:10:00Z');
const VIEWERS = ['Al', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'];
const PLANS = {
  counted: 'count[130]',
  hourly: 'and[quota[2 per subject every PT1H], quota[8 every PT1H]]',
  devices: 'and[quota[14 per subject], distinct[2 device per subject]]',
  streams: 'and[lease[PT90M], atOnce[2 per subject]]',
  seats: 'and[lease[PT90M], atOnce[12]]',
  owned: 'and[lease[forever], atOnce[2 per subject]]',
  kept: 'and[lease[forever], atOnce[1]]',
};
const KEY = { kid: '11'.repeat(16), key: 'ab'.repeat(16) };
const kids = [Buffer.from(KEY.kid, 'hex').toString('base64url')];
const archive = temporaryFolder();
let pruned: Service;
let history: Awaited<ReturnType<typeof live>>;
let whole: typeof history;

const setHour = (service: Service, hour: number) => shiftClock(service, START_MS + hour * HOUR_MS - Date.now());
const prunedThrough = async () => (await pruned.sql('SELECT pruned_through::int AS n FROM archive'))[0].n as number;

/** Until all that is due has left the table of events, and the search. */
async function settled(hour: number) {
  const dueBefore = new Date(START_MS + (hour - 1.5) * HOUR_MS).toISOString();
  await eventually(async () => {
    const due = await pruned.sql(`SELECT FROM events WHERE position % 256 = 0 AND line::json ->> 'time' < '${dueBefore}'
      UNION ALL SELECT FROM projection.idempotency_keys, archive WHERE position <= pruned_through`);
    return due.length === 0;
  });
}

/** The schedule itself goes by the clock that the test moves. */
const scheduleAudit = (id: string) =>
  pruned.sql(
    `INSERT INTO jobs (id, kind, input, scheduled) VALUES ('${id}', 'audit', '{}', true) ON CONFLICT DO NOTHING`,
  );

/** Some hours of seeded viewing. Gives the answers, less their positions, ids and exact times. */
async function live(service: Service, eachHour?: (hour: number) => Promise<void>) {
  await setHour(service, 0);
  for (const [name, prerequisite] of Object.entries(PLANS)) await issuePlays(service, name, prerequisite);
  await succeed(service.put(`/v1/assets/counted/content-keys/${KEY.kid}`, { key: KEY.key }));
  await succeed(service.put(`/v1/assets/kept/content-keys/${KEY.kid}`, { key: KEY.key }));
  const shop = await withKey(service, { name: 'shop', role: 'platform', client: 'shop' });
  const first = { counted: await play(shop, 'counted', {}, 'first'), kept: await play(shop, 'kept') };
  await succeed(service.as(first.counted.license.token).post('/v1/clearkey', { kids }));

  const [answers, grants]: [unknown[], any[]] = [[], []];
  const post = async (path: string, body: object, key: string) => {
    const { items } = await succeed(shop.post(path, body, { 'idempotency-key': key }));
    for (const { granted, reason, code, released, extended, charged, limits, license, request } of items) {
      answers.push({ granted, reason, code, released, extended, charged, used: limits?.map(({ used }: any) => used) });
      if (charged) grants.push({ ...license, request });
    }
  };
  for (let hour = 0; hour < HOURS; hour++) {
    await setHour(service, hour);
    await eachHour?.(hour);
    const random = new Random(1, hour);
    const leases = grants.filter(({ leaseEndsAt }) => leaseEndsAt !== undefined);
    const some = (count: number) => (hour === 0 ? [] : random.several(count, count, () => random.pick(leases)));
    const requests = random.several(100, 100, () => ({
      ...{ subject: random.pick(VIEWERS), action: 'play', asset: random.pick(Object.keys(PLANS)) },
      context: { device: random.pick(['tv', 'phone', 'car']) },
    }));
    const replacing = some(5).map(({ id, request }) => ({ ...request, replaces: id }));
    if (hour > 0) {
      await post('/v1/licenses/renew', { licenses: some(60).map(({ id }) => id) }, `renew ${hour}`);
      await post('/v1/licenses/release', { licenses: some(8).map(({ id }) => id) }, `release ${hour}`);
      await post('/v1/licenses/batch', { requests: replacing }, `replace ${hour}`);
    }
    for (const subject of VIEWERS.slice(hour % 2)) {
      const eviction = { subject, key: 'device', value: 'tv' };
      answers.push(await succeed(service.post('/v1/agreements/devices/evictions', eviction)));
    }
    for (const { id } of hour === 0 ? [] : random.several(8, 8, () => random.pick(grants))) {
      const { status, body } = await service.post(`/v1/licenses/${id}/refund`);
      answers.push({ status, ...body, id: undefined });
    }
    await post('/v1/licenses/batch', { requests }, `ask ${hour}`);
    const open = await allItems(service, '/v1/leases');
    answers.push(open.map(({ id }) => grants.findIndex((grant) => grant.id === id)).sort());
  }
  for (const name of Object.keys(PLANS)) answers.push(await allItems(service, `/v1/agreements/${name}/usage`));
  return { answers, shop, first };
}

beforeAll(async () => {
  const env = { ACCPL_REFUND_WINDOW_SECONDS: '600' };
  const pruning = {
    ...{ ACCPL_ARCHIVE_URL: pathToFileURL(join(archive, 'ledger')).href, ACCPL_ARCHIVE_SEGMENT_EVENTS: '256' },
    ...{ ACCPL_RETAIN_SECONDS: '5400', ACCPL_AUDIT_INTERVAL_SECONDS: '0' },
  };
  const withoutPruning = startService({ env }).then((service) => live(service).finally(service.stop));
  pruned = await startService({ workers: true, env: { ...env, ...pruning } });
  const eachHour = (hour: number) => scheduleAudit(`hour_${hour}`).then(() => settled(hour));
  [history, whole] = await Promise.all([live(pruned, eachHour), withoutPruning]);
  await followersCaughtUp(pruned);
}, 120_000);

afterAll(async () => {
  await pruned.stop();
  removeFolder(archive);
});

/** Each retained decision is decided again from the base, and the last usage is worked out from it. */
async function expectThePast() {
  const { items, retainedFrom } = await succeed(pruned.get('/v1/decisions?limit=1000'));
  expect(retainedFrom).toBe((await prunedThrough()) + 1);
  expect(Math.min(...items.map(({ position }: any) => position))).toBeGreaterThanOrEqual(retainedFrom);
  for (const { position } of items.filter((_: unknown, index: number) => index % 5 === 0))
    expect((await succeed(pruned.get(`/v1/decisions/${position}`))).replay, `at ${position}`).toMatchObject({
      matches: true,
    });
  const usage = `/v1/agreements/devices/usage`;
  const [{ position }] = await pruned.sql('SELECT position FROM ledger_head');
  expect(await allItems(pruned, `${usage}?at=${position}`, 2)).toEqual(await allItems(pruned, usage));
}

it('gives the same answers with and without pruning', async () => {
  expect(history.answers).toEqual(whole.answers);
  expect(await prunedThrough()).toBeGreaterThanOrEqual(512);
  await expectThePast();
});

it('answers for a pruned license as the manual says', async () => {
  const { shop, first } = history;
  const rival = await withKey(pruned, { name: 'rival', role: 'platform', client: 'rival' });
  const { position, license } = first.counted;
  const path = `/v1/licenses/${license.id}`;
  expect((await shop.get(path)).body).toMatchObject({ position, license, refunded: false, keyDelivered: null });
  expect((await rival.get(path)).status).toBe(404);
  for (const refund of [shop.post(`${path}/refund`), rival.post(`${path}/refund`), rival.post(`${path}0/refund`)])
    expect((await refund).body.code).toBe('refund_window_closed');
  expect((await pruned.post(`${path}0/refund`)).body.code).toBe('license_not_found');
  await succeed(pruned.post(`${path}/refund`));
  expect((await pruned.get(`/v1/decisions/${position}`)).body).toMatchObject({ refunded: true, replay: null });
  for (const at of ['counted', 'counted/usage'])
    expect((await pruned.get(`/v1/agreements/${at}?at=${position}`)).body).toMatchObject({
      status: 410,
      code: 'pruned',
    });
  expect((await pruned.get('/v1/stats')).body.retainedFrom).toBe((await prunedThrough()) + 1);

  const again = await play(shop, 'hourly', {}, 'first');
  expect(again.position).toBeGreaterThan(await prunedThrough());
  expect((await play(shop, 'hourly', {}, 'first')).position).toBe(again.position);

  const lease = `/v1/licenses/${first.kept.license.id}`;
  expect((await rival.post(`${lease}/release`)).status).toBe(404);
  const player = pruned.as((await succeed(shop.post(`${lease}/renew`))).license.token);
  await succeed(player.post('/v1/clearkey', { kids }));
  await succeed(player.post(`${lease}/release`));
  expect((await player.post(`${lease}/renew`)).body.reason).toBe('lease_ended');
  expect((await player.post('/v1/clearkey', { kids })).body.code).toBe('lease_ended');
});

it('refuses to delete what is not both announced and marked as pruned', async () => {
  const next = (await prunedThrough()) + 1;
  const marks = [
    'archive SET archived_through = 9999, pruned_through = 9999',
    'projection.governance SET pruned_through = 9999',
  ];
  for (const mark of marks)
    await expect(pruned.sql(`UPDATE ${mark}; DELETE FROM events WHERE position = ${next}`)).rejects.toThrow(
      'append-only',
    );
});

it('finds no drift, and rebuilds the tables and the base without what was pruned', async () => {
  expect((await runJob(pruned, 'audits')).result).toMatchObject({ ok: true, resumedAfter: 0 });
  await pruned.sql('UPDATE projection_base.policy_totals SET count = 0');
  expect((await runJob(pruned, 'rebuilds')).result).toMatchObject({ differences: [] });
  expect(await pruned.sql('SELECT FROM projection.decisions, archive WHERE position <= pruned_through')).toEqual([]);
  await expectThePast();
});

it('keeps nothing for the plays of long ago', async () => {
  const { shop } = history;
  const open = await allItems(shop, '/v1/leases');
  await succeed(shop.post('/v1/licenses/release', { licenses: open.map(({ id }) => id) }));
  await setHour(pruned, HOURS + 2);
  const requests = Array.from({ length: 256 }, () => ({ subject: 'Al', action: 'play', asset: 'none' }));
  await succeed(shop.post('/v1/licenses/batch', { requests }));
  await setHour(pruned, HOURS + 4);
  await settled(HOURS + 4);
  await scheduleAudit('last');
  const { result } = await finishedJob(pruned, '/v1/audits/last');
  expect([result.ok, result.resumedAfter > 0]).toEqual([true, true]);

  const spent = (schema: string) => [
    ...[`${schema}.leases`, `${schema}.stream_events`, `${schema}.seat_pages WHERE last_paged = 0`],
    ...[`${schema}.tallies WHERE ends_ms IS NOT NULL`, `${schema}.licenses WHERE NOT refunded`],
    ...[`${schema}.idempotency_keys`],
  ];
  const tables = [
    ...['projection', 'projection_base', 'accpl_audited'].flatMap(spent),
    ...['projection.refunds', 'snapshots', 'checkpoints, archive WHERE size < pruned_through'],
    ...['events', 'projection.decisions'].map((table) => `${table}, archive WHERE position <= pruned_through`),
    'tree_tiles, archive WHERE tier = 0 AND index * 64 < pruned_through',
    `jobs WHERE number = 1`,
  ];
  const left = tables
    .map((table) => `SELECT $$${table}$$ AS name WHERE EXISTS (SELECT FROM ${table})`)
    .join(' UNION ALL ');
  await eventually(async () => expect(await pruned.sql(left)).toEqual([]));
  expect(pruned.process.output).not.toMatch(/audit finding|will be retried/);
});
