import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { commitDurably, confirmDurable, createPool, DURABLE_SETTINGS, durably, isUnavailable } from '#ledger';
import { followersCaughtUp, succeed } from '../support/history.js';
import { createDatabase, eventually, startService, type Service } from '../support/index.js';
import { startReceiver } from '../support/receiver.js';
import { startPrimary } from '../support/standby.js';

let primary: Awaited<ReturnType<typeof startPrimary>>;

beforeAll(async () => void (primary = await startPrimary()));
afterEach(() => primary.regainStandby());
afterAll(() => primary.stop());

const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => 'succeeded',
    (error) => (isUnavailable(error) ? 'unavailable' : error),
  );

describe('a commit, under a role that neither waits nor hears warnings', () => {
  let pool: ReturnType<typeof createPool>;

  beforeAll(async () => {
    const { url, sql } = await createDatabase(primary.url);
    const name = new URL(url).pathname.slice(1);
    await sql(`CREATE TABLE notes (id int PRIMARY KEY);
      ALTER DATABASE ${name} SET synchronous_commit = local; ALTER DATABASE ${name} SET client_min_messages = error`);
    pool = createPool(url, { pipeline: true });
  });
  afterAll(() => pool.end());

  async function pipelined(write: string) {
    const client = await pool.connect();
    await client.query(`BEGIN; SELECT ${DURABLE_SETTINGS}`);
    const [, committed] = [client.query(write).catch(() => undefined), commitDurably(client)];
    return committed.finally(() => client.release());
  }

  it('succeeds where no standby is asked for', async () => {
    await pipelined('INSERT INTO notes VALUES (1)');
    await durably(pool, (client) => client.query('INSERT INTO notes VALUES (2)'));
    await Promise.all([confirmDurable(pool), confirmDurable(pool)]);
    expect((await pool.query('SELECT id FROM notes ORDER BY id')).rows).toEqual([{ id: 1 }, { id: 2 }]);
  });

  it('fails where Postgres rolled back', async () => {
    expect(await failureOf(pipelined('SELECT 1 / 0'))).toBe('unavailable');
  });

  it.each([
    ['a pipelined write', () => pipelined('INSERT INTO notes VALUES (3)')],
    ['a write', () => durably(pool, (client) => client.query('INSERT INTO notes VALUES (4)'))],
    ['a read', () => durably(pool, (client) => client.query('SELECT FROM notes'))],
    ['a confirmation', () => confirmDurable(pool)],
  ])('fails %s whose wait for the standby is cancelled', async (_, work) => {
    await primary.loseStandby();
    expect(await failureOf(primary.cancellingWaits<unknown>(work()))).toBe('unavailable');
  });

  it('confirms once the standby is back, with one wait for many callers', async () => {
    await primary.loseStandby();
    const confirmed = Promise.all(Array.from({ length: 50 }, () => confirmDurable(pool)));
    await eventually(async () => expect(await primary.waiting()).toHaveLength(1));
    await primary.regainStandby();
    expect(await failureOf(confirmed)).toBe('succeeded');
  });
});

describe('a service whose commits reach no standby', () => {
  let service: Service;
  let receiver: Awaited<ReturnType<typeof startReceiver>>;
  const request = { subject: 'Alice', action: 'print', asset: 'atlas' };
  const sizeOf = (note: string) => Number(note.split('\n')[1]);

  beforeAll(async () => {
    await primary.sql('ALTER ROLE CURRENT_USER SET synchronous_commit = off');
    service = await startService({
      serverUrl: primary.url,
      workers: true,
      env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' },
    });
    await service.post('/v1/agreements', 'agreement for Alice about atlas with true -> count[9] =>_id1 print.');
    await followersCaughtUp(service);
    receiver = await startReceiver();
  });
  afterAll(() => service.stop().then(receiver.stop));

  async function withoutStandby<T>(work: () => Promise<T>) {
    await primary.loseStandby();
    return primary.cancellingWaits(work());
  }

  it('signs and sends nothing that is only local, and does both once the standby is back', async () => {
    const hook = await succeed(service.post('/v1/webhooks', { url: receiver.url, types: ['LicenseGranted'] }));
    const copy = () => readFileSync(join(service.env.ACCPL_DATA_DIR!, 'keys.json.checkpoint'), 'utf8');
    await eventually(() => sizeOf(copy()) === 1);
    await withoutStandby(async () => {
      await service.post('/v1/licenses', request);
      expect(await service.sql('SELECT position::int FROM ledger_head')).toEqual([{ position: 2 }]);
      await eventually(() => service.process.output.includes('the Merkle tree failed'));
      await eventually(() => service.process.output.includes('sending webhooks failed'));
      expect(receiver.deliveries).toEqual([]);
      expect(await service.sql('SELECT max(size)::int FROM checkpoints')).toEqual([{ max: 1 }]);
      expect(sizeOf(copy())).toBe(1);
    });
    await primary.regainStandby();
    await eventually(() => sizeOf(copy()) === 2 && receiver.deliveries.length > 0);
    await succeed(service.delete(`/v1/webhooks/${hook.id}`));
  });

  it.each(['/readyz', '/v1/agreements', '/v1/decisions/2', '/v1/ledger/export', '/v1/ledger/checkpoint', '/v1/keys'])(
    'answers GET %s only with a standby',
    async (path) => {
      expect(await withoutStandby(() => service.get(path))).toMatchObject({
        status: 503,
        body: { code: 'unavailable' },
      });
      await primary.regainStandby();
      await eventually(async () => expect((await service.get(path)).status).toBe(200));
    },
  );

  it('answers no request, repeat, refusal or check from a grant that is only local, even after a restart', async () => {
    await service.post('/v1/agreements', 'agreement for Alice about map with true -> count[1] =>_id1 print.');
    const once = { ...request, asset: 'map' };
    const ask = () => service.post('/v1/licenses', once, { 'idempotency-key': 'only-once' });
    const followUps = [
      ask,
      () => service.post('/v1/check', once),
      () => service.post('/v1/licenses', once),
      () => service.post('/v1/licenses/batch', { requests: [once] }, { 'idempotency-key': 'batch' }),
      () => service.post('/v1/check/batch', { requests: [once] }),
    ];
    async function expectNoAnswer() {
      for (const send of followUps) expect((await withoutStandby(send)).status).toBe(503);
    }

    expect((await withoutStandby(ask)).status).toBe(503);
    const [{ position }] = await service.sql('SELECT position::int FROM ledger_head');
    await expectNoAnswer();
    await primary.postgres.stop('fast');
    await primary.postgres.start();
    await expectNoAnswer();

    await primary.regainStandby();
    await eventually(async () => expect(await ask()).toMatchObject({ status: 201, body: { position } }));
    expect((await service.post('/v1/check', once)).body).toMatchObject({ granted: false, reason: 'limit_reached' });
  });

  const contentKey = `/v1/assets/atlas/content-keys/${'a'.repeat(32)}`;
  it.each([
    ['a job', () => service.post('/v1/audits')],
    ['a content key', () => service.put(contentKey, { key: 'b'.repeat(32) })],
    ['an API key', () => service.post('/v1/keys', { name: 'shop', role: 'platform' })],
    ['a webhook', () => service.post('/v1/webhooks', { url: receiver.url, types: ['PaymentReversed'] })],
  ])('accepts %s only with a standby', async (_, send) => {
    expect((await withoutStandby(send)).status).toBe(503);
    await primary.regainStandby();
    await succeed(send());
  });

  it('keeps a content key through a crash, though its role does not wait for the disk', async () => {
    await primary.sql(`ALTER SYSTEM SET wal_writer_delay = '10s'`);
    await primary.regainStandby();
    await succeed(service.put(contentKey.replace('atlas', 'crash'), { key: 'c'.repeat(32) }));
    await primary.postgres.stop('immediate');
    await primary.postgres.start();
    expect(await service.sql(`SELECT FROM content_keys WHERE asset = 'crash'`)).toHaveLength(1);
  });

  it.each([['migrate'], ['rotate']])('fails accpl %s', async (...command) => {
    expect(await withoutStandby(() => service.cli(command))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('only local'),
    });
  });
});
