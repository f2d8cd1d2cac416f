import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { createPool, Sequencer } from '#ledger';
import { loadSettings } from '#ledger/settings';
import { issueStatement } from '#licensing';
import { readWitnesses, witnessedCheckpoint, WitnessRounds, witnessStatuses } from '#transparency/witnesses';
import { saveCosignature } from '../../libs/transparency/src/witnesses/cosignatures.js';
import { shiftClock } from '../support/clock.js';
import { finishedJob, followersCaughtUp, runJob, succeed } from '../support/history.js';
import * as support from '../support/index.js';
import { withKey } from '../support/licensing.js';
import { query } from '../support/postgres.js';
import { newCosigner, startWitness, witnessSetting, type TestWitness } from '../support/witness.js';

const { eventually } = support;
const JANUARY = { from: '2100-01-01', to: '2100-01-31' };
const folder = support.temporaryFolder();
let service: support.Service;
let witnesses: TestWitness[];
let key: string;

const setClock = (time: string) => shiftClock(service, Date.parse(time) - Date.now());
const use = (asset: string, more = {}) => ({ subject: 'Al', action: 'play', asset, ...more });
const append = (api: support.HttpClient = service) => succeed(api.post('/v1/licenses', use('zed/1')));
const issue = (terms: object) => service.post('/v1/statements', { ...JANUARY, assetPrefix: 'acme/', ...terms });
const statusOf = (api: support.HttpClient = service) => succeed(api.get('/v1/ledger/witnesses'));
const codesOf = async (api?: support.HttpClient) =>
  (await statusOf(api)).witnesses.map(({ lastError }: any) => lastError?.code).join();
const witnessed = (position: number) => eventually(async () => (await statusOf()).witnessedThrough >= position);
const verify = (path: string, ...flags: string[]) =>
  service.cli(['verify', path, '--key', key, ...witnesses.flatMap((each) => ['--witness', each.key]), ...flags]);

beforeAll(async () => {
  witnesses = await Promise.all(['one.example', 'two.example'].map(startWitness));
  const env = {
    ...{ ACCPL_WITNESSES: witnessSetting(...witnesses), ACCPL_WITNESS_SECONDS: '1', ACCPL_AUDIT_INTERVAL_SECONDS: '0' },
    ...{ ACCPL_ARCHIVE_URL: pathToFileURL(join(folder, 'archive')).href, ACCPL_ARCHIVE_SEGMENT_EVENTS: '256' },
    ACCPL_RETAIN_SECONDS: '86400',
  };
  service = await support.startService({ workers: true, env });
  key = (await service.get('/v1/ledger/key')).body.trim();
  await setClock('2100-01-20');
  for (const asset of ['acme/1', 'acme/2', 'zed/1']) {
    await succeed(
      service.post(
        '/v1/agreements',
        `agreement for * about "${asset}" with true -> and[true =>_s start, true =>_p play].`,
      ),
    );
  }
  const requests = [
    ...[use('acme/1', { quantity: 5, context: { territory: 'FR' } }), use('acme/1', { action: 'start' })],
    ...[use('acme/2', { quantity: 2 }), ...Array(250).fill(use('zed/1'))],
  ];
  const { items } = await succeed(service.post('/v1/licenses/batch', { requests }));
  await succeed(service.post(`/v1/licenses/${items[2].license.id}/refund`));
  await setClock('2100-02-03');
  await eventually(async () => (await service.sql('SELECT FROM events WHERE position <= 256')).length === 0);
}, 60_000);

afterAll(async () => {
  await service?.stop();
  for (const { stop } of witnesses) stop();
  support.removeFolder(folder);
});

it('archives without waiting for witnesses, and adds their cosignatures once they know the ledger', async () => {
  await eventually(async () => (await codesOf()) === 'unknown_key,unknown_key');
  expect((await service.get('/v1/ledger/checkpoint?witnessed=true')).status).toBe(404);
  expect((await service.get('/metrics')).body).toContain(
    'accpl_witness_error{witness="one.example",code="unknown_key"} 1',
  );
  for (const witness of witnesses) witness.logKeys = [key];
  await witnessed(await followersCaughtUp(service));
  expect((await service.get('/metrics')).body).toContain('accpl_witness_lag_events{witness="two.example"} 0');
  await eventually(() => readFileSync(join(folder, 'archive/head.txt'), 'utf8').includes('— two.example'));
  expect(await verify(join(folder, 'archive'))).toMatchObject({ status: 0 });
  expect(await service.cli(['witnesses'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/one.example +\d+ +0/),
  });
});

it('issues a final statement over a pruned period, whose file its holder alone gets, and can check', async () => {
  const flags = '--from 2100-01-01 --to 2100-01-31 --asset-prefix acme/ --by asset --action Play --with-total --json';
  const statement = JSON.parse((await service.cli(['statements', 'issue', ...flags.split(' ')])).stdout);
  const { position } = statement;
  expect(statement).toMatchObject({ to: '2100-02-01T00:00:00.000Z', by: ['asset'], items: 2, net: 5, total: 255 });
  const again = () => issue({ by: ['asset'], action: 'play', withTotal: true });
  expect(await again()).toMatchObject({ status: 200, body: statement });
  const racing = await Promise.all([1, 2, 3].map(() => issue({ assetPrefix: 'zed/' })));
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
  const hidden = [
    racing[0]!.body,
    await succeed(issue({ by: 'context.territory' })),
    await succeed(issue({ assetPrefix: 'a' })),
  ];
  for (const [field, bad] of Object.entries({
    to: '2100-02-03',
    from: '1969-01-01',
    by: ['subject'],
    assetPrefix: '',
  })) {
    expect((await issue({ [field]: bad })).body).toMatchObject({ status: 400, field });
  }

  const { secret } = await succeed(service.post('/v1/keys', { name: 'acme', role: 'reporter', assetPrefix: 'acme/' }));
  const reporter = service.as(secret);
  expect((await reporter.get('/v1/statements')).body).toEqual({ items: [statement], next: null });
  for (const other of [...hidden, { position: 1 }])
    expect((await reporter.get(`/v1/statements/${other.position}`)).status).toBe(404);
  const wider = await withKey(service, {
    name: 'wide',
    role: 'reporter',
    assetPrefix: 'acme',
    dimensions: ['context.territory'],
  });
  expect((await wider.get('/v1/statements?order=desc')).body.items).toEqual([hidden[1], statement]);

  await witnessed(position);
  const path = join(folder, 'statement.json');
  await service.cli(['statements', 'fetch', String(position), path], { env: { ACCPL_KEY: secret } });
  const text = readFileSync(path, 'utf8');
  const { items, event } = JSON.parse(text);
  expect(items).toEqual(
    (await reporter.get('/v1/reports/usage?from=2100-01-01&to=2100-01-31&by=asset&action=play')).body.items,
  );
  expect([/zed|"Al"/.test(event + JSON.stringify(items)), JSON.parse(event).data.nonce.length]).toEqual([false, 22]);
  expect(await verify(path)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/acme\/2 +2 +2 +0\nIn all: 5 net, of 255/),
  });
  expect(await service.cli(['verify', path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is a statement\. To check it, add --key/),
  });
  const byTerritory = '--from 2100-01-01 --to 2100-01-31 --asset-prefix acme/ --by context.territory'.split(' ');
  expect((await service.cli(['statements', 'issue', ...byTerritory])).stdout).toContain(
    '--dimensions context.territory',
  );
  writeFileSync(path, text.replace('"granted":5', '"granted":4'));
  expect(await verify(path)).toMatchObject({ status: 1, stdout: expect.stringContaining('invalid_statement') });
  // One key under a second name is no second witness.
  const alias = newCosigner('alias', witnesses[0]!.pair).key;
  expect(await verify(path, '--witness', alias, '--quorum', '3')).toMatchObject({ status: 2 });

  await setClock('2100-01-25');
  expect((await succeed(service.post('/v1/licenses', use('acme/1')))).time >= statement.to).toBe(true);
  await service.sql('DELETE FROM projection.statements WHERE position = $1', [position]);
  expect((await runJob(service, 'rebuilds')).result.differences).toMatchObject([{ table: 'statements', missing: 1 }]);
  expect(await again()).toMatchObject({ status: 200, body: statement });
  await service.sql(`UPDATE statement_items SET items = '[]'`);
  expect((await reporter.get(`/v1/statements/${position}`)).body.items).toEqual(items);
  expect((await runJob(service, 'audits')).result).toMatchObject({ findings: [] });
});

it('lets no witness that is slow, forgetful or wrong hold up another', async () => {
  const [good, odd] = (await Promise.all(['good', 'odd'].map(startWitness))) as [TestWitness, TestWitness];
  const [pool, honest, logged] = [createPool(service.databaseUrl), odd.send, [] as string[]];
  const settings = loadSettings({ ACCPL_WITNESSES: witnessSetting(good, odd) });
  const log = (fields: any) => void logged.push(fields.code);
  const roundsWith = (timeoutMs = 60_000) =>
    new WitnessRounds(pool, settings, { info: log, warn: log, error: log }, timeoutMs);
  let rounds = roundsWith();
  const restart = (timeoutMs?: number) => rounds.close().then(() => void (rounds = roundsWith(timeoutMs)));
  onTestFinished(async () => {
    await rounds.close().then(() => pool.end());
    for (const { stop } of [good, odd]) stop();
  });
  good.logKeys = odd.logKeys = [key];
  const until = (holds: (good: any, odd: any) => boolean) =>
    eventually(async () => {
      await rounds.startRound();
      const [first, second] = await witnessStatuses(pool, settings);
      return holds(first, second);
    });
  const grow = () => append().then(() => followersCaughtUp(service));

  const slowly = await grow();
  const answer = new Promise<() => void>((held) => (odd.send = (...reply) => held(() => honest(...reply))));
  await until((first) => first.size === slowly);
  const latest = await grow();
  await until((first) => first.size === latest);
  expect([await witnessedCheckpoint(pool, settings), odd.statuses]).toEqual([undefined, [200]]);
  (await answer)();
  await eventually(async () => (await witnessedCheckpoint(pool, settings))?.size === slowly);

  const pour = (response: ServerResponse) => response.write('x'.repeat(9999), (error) => error || pour(response));
  const stranger = newCosigner('odd').cosign('another\n');
  const faults: [send: TestWitness['send'], detail: RegExp, timeoutMs?: number][] = [
    [(response) => response.end(Buffer.from([0xff, 0, 10])), /no valid cosignature/],
    [(response) => response.writeHead(409).end('<html>'), /409 with no size/],
    [(response) => response.end(odd.cosign('another\n') + stranger), /no valid cosignature/],
    [(response) => response.writeHead(409).end('0\n'), /409 4 times/],
    [(response) => response.writeHead(307, { location: good.url }).end(), /answered 307/],
    [pour, /over 64 KiB/],
    [(response) => response.destroy(), /connection failed/],
    [(response) => response.write('— odd '), /in time/, 200],
    [(response) => response.writeHead(409).end('99999\n'), /more than this ledger has signed/],
  ];
  for (const [send, detail, timeoutMs] of faults) {
    await restart(timeoutMs);
    odd.send = send;
    await until((_, second) => detail.test(second.lastError?.detail) && second.size === slowly);
  }

  // It has lost its state, and answers with lines of other keys too.
  await restart();
  odd.send = (response, status, text) =>
    honest(response, status, status === 200 ? `— new AAAA!\n${stranger}${text}` : text);
  odd.tree = { size: 0, root: Buffer.alloc(0) };
  await until((_, second) => second.size === latest && second.lastError === null);
  expect(odd.statuses.slice(-2)).toEqual([409, 200]);
  expect((await witnessedCheckpoint(pool, settings))?.note.match(/^— \S+/gm)?.slice(1)).toEqual(['— good', '— odd']);
  expect(good.statuses).toEqual([200, 200]);
  expect(logged.filter((code) => code === 'bad_answer')).toHaveLength(1);

  // As another worker's late failure leaves it, in a ledger that then stays quiet.
  await service.sql(`INSERT INTO witness_errors VALUES ($1, 'timeout', '')`, [good.key]);
  await until((first) => first.lastError === null);

  // However long one stays away, the last that both cosigned is kept, and little else.
  const checkpoint = { sequence: 1, kid: '', note: '', line: '' };
  for (let size = latest + 1; size <= latest + 70; size++)
    await saveCosignature(pool, settings, good.key, { ...checkpoint, size });
  expect((await witnessedCheckpoint(pool, settings))?.size).toBe(latest);
  expect(await service.sql('SELECT FROM cosignatures WHERE witness = $1', [good.key])).toHaveLength(65);
});

it("refuses at start a witness's key of another type, and a witness that is listed twice", async () => {
  const [{ key: first, url, pair }] = witnesses as [TestWitness];
  const read = async (ACCPL_WITNESSES: string, more = {}) => readWitnesses(loadSettings({ ACCPL_WITNESSES, ...more }));
  await expect(read(`${first} ${url}, ${newCosigner('alias', pair).key} ${url}`)).rejects.toThrow('an earlier one');
  await expect(read(first)).rejects.toThrow('a verifier key, a space');
  await expect(read(`${first} ${url}`, { ACCPL_WITNESS_QUORUM: '2' })).rejects.toThrow('from 1 to 1');
  const started = await service.cli(['worker'], { env: { ACCPL_WITNESSES: `${key} ${url}` } });
  expect(started).toMatchObject({ status: 2, stderr: expect.stringContaining('type 0x04') });
});

it('has only one of two ledgers from one backup cosigned, through a rotation', { timeout: 120_000 }, async () => {
  const before = await followersCaughtUp(service);
  await witnessed(before);
  await service.process.stop();
  expect(await service.cli(['rotate', '--now'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('accpl verifier-key'),
  });
  const copy = await support.createDatabase();
  const [source, target] = [service.databaseUrl, copy.url].map((url) => new URL(url).pathname.slice(1));
  for (const statement of [`DROP DATABASE ${target}`, `CREATE DATABASE ${target} TEMPLATE ${source}`]) {
    await query(new URL('/postgres', copy.url).href, statement);
  }
  cpSync(service.env.ACCPL_DATA_DIR!, join(folder, 'data'), { recursive: true });
  cpSync(join(folder, 'archive'), join(folder, 'copy'), { recursive: true });
  const own = { ACCPL_DATA_DIR: join(folder, 'data'), ACCPL_ARCHIVE_URL: pathToFileURL(join(folder, 'copy')).href };
  const env = { ...service.env, ...own, DATABASE_URL: copy.url };
  const [fork] = await Promise.all([support.startService({ workers: true, env }), service.restart()]);
  onTestFinished(() => fork.stop().then(copy.drop));

  const { position } = await append();
  await eventually(async () => (await codesOf()) === 'unknown_key,unknown_key');
  expect([witnesses[0]!.statuses.at(-1), (await statusOf()).witnessedThrough]).toEqual([403, before]);
  const keys = (await service.cli(['verifier-key'])).stdout.trim().split('\n');
  expect(keys).toEqual([expect.any(String), key]);
  key = keys[0]!;
  for (const witness of witnesses) witness.logKeys = [key];
  await witnessed(position);

  // First with as many events as the witnesses have seen, and then with more.
  const details = async () => JSON.stringify((await statusOf(fork)).witnesses);
  await append(fork);
  await eventually(async () => (await details()).includes(`another tree of ${position} events`));
  await append(fork);
  await eventually(async () => (await details()).includes('with which this ledger does not begin'));
  await eventually(async () => (await codesOf(fork)) === 'fork,fork');
  expect(await codesOf()).toBe(',');
  expect((await fork.get('/metrics')).body).toContain('accpl_witness_forked{witness="one.example"} 1');
  expect(fork.process.output).toContain('a witness has seen a fork');

  const [kept, other] = [join(folder, 'kept'), join(folder, 'other')];
  await Promise.all([service.cli(['export', kept, '--witnessed']), fork.cli(['export', other])]);
  const lines = readFileSync(join(kept, 'checkpoint.txt'), 'utf8').match(/^— (one|two)\.example .*\n/gm)!;
  writeFileSync(join(other, 'checkpoint.txt'), lines.join(''), { flag: 'a' });
  const reports = await Promise.all([verify(kept, '--json'), verify(other, '--json', '--quorum', '1')]);
  expect(reports.map(({ stdout }) => JSON.parse(stdout).findings)).toMatchObject([[], [{ type: 'not_witnessed' }]]);
});

it('finds in a scheduled audit a false statement of a period from before its start', async () => {
  const { databaseUrl } = service;
  const sequencer = new Sequencer({ ...loadSettings({}), databaseUrl, timeoutMs: 30_000, ensureSigningKey() {} });
  const period = { from: '2100-01-01T00:00:00.000Z', to: '2100-02-01T00:00:00.000Z' };
  const rule = issueStatement({ ...period, by: [], assetPrefix: 'acme/1', items: 1, digest: '', net: 2 });
  await sequencer.submit({ by: await succeed(service.get('/v1/me')), rule }).finally(() => sequencer.close());
  await service.sql(`INSERT INTO jobs (id, kind, input, scheduled) VALUES ('later', 'audit', '{}', true)`);
  const { result } = await finishedJob(service, '/v1/audits/later');
  expect(result.resumedAfter).toBeGreaterThan(256);
  expect(result.findings).toMatchObject([
    { type: 'invalid_statement', detail: 'Its net is 2, but the events give 6.' },
  ]);
});
