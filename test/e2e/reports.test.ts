import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { shiftClock } from '../support/clock.js';
import { succeed } from '../support/history.js';
import { eventually, removeFolder, runCli, startService, temporaryFolder, type Service } from '../support/index.js';
import { allItems, issuePrints, print, withKey } from '../support/licensing.js';

let service: Service;
const folder = temporaryFolder();
/** The first moment after the sales, and before their refund. */
let closing: string;

const usage = (query: string) => succeed(service.get(`/v1/reports/usage?${query}`));
const rowsOf = (items: any[]) => items.map(({ key, ...sums }) => Object.values({ ...key, ...sums }));
const nowMs = async () => (await service.sql('SELECT clock_timestamp() AS now'))[0].now.getTime() as number;
async function momentPassed() {
  const momentMs = (await nowMs()) + 1;
  await eventually(async () => (await nowMs()) > momentMs);
  return new Date(momentMs).toISOString();
}

beforeAll(async () => {
  service = await startService({ workers: true });
  for (const asset of ['acme/atlas', 'acme/"é"', 'other']) await issuePrints(service, asset);
  // A grant under so many policies is a long line.
  const policies = Array.from({ length: 150 }, (_, index) => `true =>_p${index} print`).join(', ');
  await succeed(service.post('/v1/agreements', `agreement long for Alice about long with true -> and[${policies}].`));
  const shop = await withKey(service, { name: 'shop', role: 'platform' });
  const sale = await succeed(print(shop, 'acme/atlas', { quantity: 3, context: { territory: 'GB' } }));
  await succeed(print(shop, 'acme/atlas'));
  await succeed(print(shop, 'acme/"é"', { context: { territory: 'FR' } }));
  await print(shop, 'acme/atlas', { subject: 'Nobody' });
  const long = await succeed(print(shop, 'long', { context: { territory: 1e-7 } }));
  const requests = Array.from({ length: 550 }, (_, device) => ({
    subject: 'Bob',
    action: 'print',
    asset: 'other',
    context: { device, asset: 'acme/atlas' },
  }));
  for (const half of [0, 550]) {
    const batch = requests.map((each) => ({
      ...each,
      context: { ...each.context, device: each.context.device + half },
    }));
    await succeed(shop.post('/v1/licenses/batch', { requests: batch }));
  }
  closing = await momentPassed();
  for (const { license } of [sale, long]) await succeed(service.post(`/v1/licenses/${license.id}/refund`));
});
afterAll(() => service.stop().then(() => removeFolder(folder)));

it('sums uses by key, with each refund in the period in which it was made', async () => {
  const closed = await usage(`to=${closing}&by=asset,context.territory`);
  expect(closed).toMatchObject({ next: null, complete: true });
  expect(closed.items[1]).toEqual({
    key: { asset: 'acme/atlas', 'context.territory': null },
    granted: 1,
    refunded: 0,
    net: 1,
  });
  expect(rowsOf(closed.items)).toEqual([
    ['acme/"é"', 'FR', 1, 0, 1],
    ['acme/atlas', null, 1, 0, 1],
    ['acme/atlas', 'GB', 3, 0, 3],
    ['long', 1e-7, 1, 0, 1],
    ['other', null, 1100, 0, 1100],
  ]);
  const open = await usage(`from=${closing}&to=9999-12-31&by=client,agreement,context.territory`);
  expect(open.complete).toBe(false);
  expect(rowsOf(open.items)).toEqual([
    ['shop', 'acme/atlas', 'GB', 0, 3, -3],
    ['shop', 'long', 1e-7, 0, 1, -1],
  ]);
  expect(await usage('to=2001-01-01')).toMatchObject({ items: [], complete: true });
});

it('filters by asset, prefix and agreement', async () => {
  const filters = [
    'asset=acme/atlas',
    'assetPrefix=acme/',
    'assetPrefix=acme/%22',
    'agreement=long',
    'asset=long&agreement=other',
  ];
  const found = await Promise.all(filters.map(async (filter) => rowsOf((await usage(filter)).items)));
  expect(found).toEqual([[[4, 3, 1]], [[5, 3, 2]], [[1, 0, 1]], [[1, 1, 0]], []]);
});

it('pins later pages to the events of the first, on any process', async () => {
  const query = 'asset=other&by=context.device&limit=1000';
  const first = await usage(query);
  await succeed(print(service, 'other', { context: { device: 1099 } }));
  const second = await succeed((await service.startApi()).get(`/v1/reports/usage?${query}&after=${first.next}`));
  expect(second).toMatchObject({ through: first.through, next: null });
  expect(rowsOf([...first.items, ...second.items])).toEqual(
    Array.from({ length: 1100 }, (_, device) => [device, 1, 0, 1]),
  );
  expect((await allItems(service, '/v1/reports/usage?asset=other&by=context.device')).at(-1).granted).toBe(2);
  for (const bad of [`by=asset&after=${first.next}`, 'after=7']) {
    expect((await service.get(`/v1/reports/usage?${bad}`)).body).toMatchObject({ status: 400, field: 'after' });
  }
});

it('counts the events of an earlier answer again, and refuses days in reverse', async () => {
  const first = await usage('asset=other');
  await succeed(print(service, 'other', { context: { device: 1099 } }));
  const closed = `asset=other&to=${await momentPassed()}`;
  expect(await usage(`${closed}&through=${first.through}`)).toEqual({ ...first, complete: false });
  expect(await usage(`${closed}&through=${first.through + 1}`)).toMatchObject({ complete: true });
  for (const [field, bad] of Object.entries({ through: 'through=999999', to: 'from=2020-01-02&to=2020-01-01' })) {
    expect((await service.get(`/v1/reports/usage?${bad}`)).body).toMatchObject({ status: 400, field });
  }
});

it('calls a period complete only once a batch that began in it has committed', async () => {
  const blocker = new pg.Client(service.databaseUrl);
  await blocker.connect();
  const from = await momentPassed();
  await blocker.query('BEGIN; LOCK events IN SHARE MODE');
  const waiting = (count: number) =>
    eventually(
      async () =>
        (
          await service.sql(
            `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
          )
        ).length >= count,
    );
  const sale = print(service, 'acme/atlas');
  await waiting(1);
  const report = usage(`from=${from}&to=${await momentPassed()}`);
  await waiting(2);
  await blocker.end();
  await succeed(sale);
  expect(await report).toMatchObject({ complete: true, items: [{ granted: 1 }] });
});

it('never changes a complete statement of a quiet ledger, though the clock is put back', async () => {
  const query = `to=${await momentPassed()}`;
  const { items, complete } = await usage(query);
  expect(complete).toBe(true);
  await shiftClock(service, -3_600_000);
  onTestFinished(() => shiftClock(service, 0));
  await succeed(print(service, 'acme/atlas'));
  expect(await usage(query)).toMatchObject({ items, complete: true });
  expect(await usage(`to=${new Date(Date.now() + 1000).toISOString()}`)).toMatchObject({ complete: false });
});

it('gives the same statement from a verified export as from the service, in JSON and CSV', async () => {
  const exported = join(folder, 'export');
  const events = join(exported, 'events.jsonl');
  await service.cli(['export', exported]);
  const by = 'asset,day,context.device,context.territory';
  const [live, offline, piped, table] = await Promise.all([
    service.cli(['report', '--by', by, '--json']),
    runCli(['report', '--by', by, '--json', '--events', exported]),
    runCli(['report', '--by', by, '--csv', '--events', '-'], { input: readFileSync(events) }),
    runCli(['report', '--from', closing, '--by', 'asset', '--asset', 'long', '--events', events]),
  ]);
  expect(JSON.parse(live.stdout).items).toEqual(await allItems(service, `/v1/reports/usage?by=${by}`));
  expect(offline).toMatchObject({ status: 0, stdout: live.stdout, stderr: expect.stringContaining('Verified') });
  const csv = await service.get(`/v1/reports/usage?by=${by}`, { accept: 'text/csv' });
  expect([piped.stdout, csv.headers.get('complete')]).toEqual([`\uFEFF${csv.body}`, 'false']);
  expect(table.stdout).toMatch(/^asset +granted +refunded +net\nlong +0 +1 +-1\nIn all: 0 granted, 1 refunded, -1 net/);
  expect(table.stderr).toContain('not verified');

  writeFileSync(events, readFileSync(events, 'utf8').replace('"territory":"FR"', '"territory":"DE"'));
  expect(await runCli(['report', '--events', exported])).toMatchObject({ status: 1, stdout: '' });
});

it('marks refunded grants wherever they are listed, and counts refunds when they are made', async () => {
  const search = `/v1/decisions?asset=acme/atlas&to=${closing}`;
  const stats = (query: string) => succeed(service.get(`/v1/stats?${query}`));
  await eventually(async () => (await stats('')).refunded === 2);
  const { items } = await succeed(service.get(search));
  expect(items.map(({ granted, refunded }) => [granted, refunded])).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
  expect(await succeed(service.get(`/v1/decisions/${items[0].position}`))).toMatchObject({ refunded: true });
  const rows = (await service.get(`${search}&format=csv`)).body.trimEnd().split('\r\n');
  expect(rows.map((row) => row.split(',').at(-1))).toEqual(['refunded', 'true', 'false', '']);
  expect((await stats(`from=${closing}`)).buckets.reduce((sum, { refunded }) => sum + refunded, 0)).toBe(2);
  expect(await stats(`to=${closing}`)).toMatchObject({ refunded: 0 });
});

it('lets a reporter read the statements of its own assets, by its own dimensions, and nothing else', async () => {
  const key = { name: 'acme', role: 'reporter', assetPrefix: 'acme/' };
  const reporter = await withKey(service, { ...key, dimensions: [' context.territory'] });
  const own = await succeed(reporter.get(`/v1/reports/usage?to=${closing}&by=context.territory`));
  expect(rowsOf(own.items)).toEqual([
    [null, 1, 0, 1],
    ['FR', 1, 0, 1],
    ['GB', 3, 0, 3],
  ]);
  for (const query of ['asset=other', 'by=agreement', 'agreement=long', 'by=context.device&format=csv']) {
    expect((await reporter.get(`/v1/reports/usage?${query}`)).status, query).toBe(403);
  }
  const { next } = await usage('by=asset&limit=1');
  expect((await reporter.get(`/v1/reports/usage?by=asset&after=${next}`)).body.field).toBe('after');
  for (const dimension of ['territory', 'context.a,context.b']) {
    expect((await service.post('/v1/keys', { ...key, dimensions: [dimension] })).body).toMatchObject({
      status: 400,
      field: 'dimensions',
    });
  }
});
