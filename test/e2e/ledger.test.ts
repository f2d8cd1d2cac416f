import { connect } from 'node:net';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, startService, type HttpClient, type Service } from '../support/index.js';
import { allItems, issuePrints, print, usesOf } from '../support/licensing.js';

let service: Service;
let second: HttpClient;
beforeAll(async () => {
  service = await startService();
  second = await service.startApi();
});
afterAll(() => service.stop());

/** Holds the ledger's lock, as a slow process would. */
async function whileLocked<T>(action: () => Promise<T>) {
  const holder = new pg.Client(service.databaseUrl);
  await holder.connect();
  await holder.query('BEGIN; SELECT FROM ledger_head FOR UPDATE');
  return action().finally(() => holder.end());
}

const LOCK_WAITERS = `FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;

describe('two processes', () => {
  it.each(['count[1]', 'Alice<count[1]>'])('grant %s once to 50 requests at once', async (limit) => {
    await issuePrints(service, limit, limit);
    const answers = await Promise.all(Array.from({ length: 50 }, (_, n) => print(n % 2 ? service : second, limit)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, ...Array(49).fill(403)]);
  });

  it("see each other's uses, refunds and revocations at once", async () => {
    await issuePrints(service, 'shared', 'count[9]');
    const remaining = async (api: HttpClient) => (await print(api, 'shared')).body.charged?.remaining;
    const { id } = (await print(service, 'shared')).body.license;
    expect([await remaining(second), await remaining(service)]).toEqual([7, 6]);
    await second.post(`/v1/licenses/${id}/refund`);
    await service.post(`/v1/licenses/${id}/refund`);
    expect([await remaining(service), await remaining(second)]).toEqual([6, 5]);
    await service.post('/v1/agreements/shared/revoke');
    expect([await remaining(second), await remaining(service)]).toEqual([undefined, undefined]);
  });

  it("keep what they hold through each other's appends, and drop it once too far behind", async () => {
    await Promise.all([issuePrints(service, 'kept', 'count[9]'), issuePrints(service, 'other')]);
    const limit = async () =>
      (await service.post('/v1/check', { subject: 'Alice', action: 'print', asset: 'kept' })).body.charged.remaining +
      1;
    const setLimit = (from: number, to: number) =>
      service.sql(`UPDATE projection.agreements SET body = replace(body, ':${from},', ':${to},') WHERE id = 'kept'`);
    expect(await limit()).toBe(9);
    // No event says so, which shows whether the record is read again.
    await setLimit(9, 5);
    await print(second, 'other');
    expect(await limit()).toBe(9);
    for (let batch = 0; batch < 130; batch++) await print(second, 'other');
    expect(await limit()).toBe(5);
    await setLimit(5, 9);
  });

  it('answer a check while the lock is held, with every answered use in it', async () => {
    await issuePrints(service, 'checked', 'count[1]');
    const check = () => service.post('/v1/check', { subject: 'Alice', action: 'print', asset: 'checked' });
    expect((await check()).body.granted).toBe(true);
    await print(second, 'checked');
    expect((await whileLocked(check)).body.reason).toBe('limit_reached');
  });
});

it('pages through 100 events of one timestamp, each once and in numeric order', async () => {
  const requests = Array.from({ length: 100 }, () => ({ subject: 'Alice', action: 'print', asset: 'none' }));
  const { items } = (await service.post('/v1/licenses/batch', { requests })).body;
  expect(new Set(items.map(({ time }: any) => time)).size).toBe(1);
  const events = await allItems(service, '/v1/ledger/events', 7);
  expect(events.map(({ position }) => position)).toEqual(Array.from({ length: items[99].position }, (_, n) => n + 1));
  expect(events.map(({ time }) => time)).toEqual(events.map(({ time }) => time).sort());
});

it.each(["UPDATE events SET line = ''", 'DELETE FROM events', 'TRUNCATE events'])('refuses %s', async (statement) => {
  await expect(service.sql(statement)).rejects.toThrow(/append-only/);
});

describe('a failed write', () => {
  it('fails only the request that caused it, and the retry counts once', async () => {
    await issuePrints(service, 'poison', 'count[9]');
    await service.sql(
      `ALTER TABLE events ADD CONSTRAINT poison CHECK (line NOT LIKE '%"asset":"poison"%"subject":"Bob"%')`,
    );
    const requests = ['Alice', 'Bob', 'Alice'].map((subject, n) => ({
      subject,
      action: 'print',
      asset: 'poison',
      idempotencyKey: `p${n}`,
    }));
    const send = async () =>
      (await service.post('/v1/licenses/batch', { requests })).body.items.map(
        (item: any) => item.status ?? item.charged.remaining,
      );
    expect(await send()).toEqual([8, 500, 7]);
    await service.sql('ALTER TABLE events DROP CONSTRAINT poison');
    expect(await send()).toEqual([8, 6, 7]);
  });

  it('is a 503 when the connection ends in mid-transaction, and the retry counts once', async () => {
    await issuePrints(service, 'cut');
    const answer = await whileLocked(async () => {
      const pending = print(service, 'cut', {}, 'cut');
      await eventually(async () => (await service.sql(`SELECT pg_terminate_backend(pid) ${LOCK_WAITERS}`)).length > 0);
      return pending;
    });
    expect([answer.status, answer.headers.get('retry-after')]).toEqual([503, '1']);
    expect((await print(service, 'cut', {}, 'cut')).status).toBe(201);
    expect(await usesOf(service, 'cut')).toBe(1);
  });
});

it.each([
  ['as a whole where a retry is safe', { 'idempotency-key': 'cut-batch' }, { status: 503 }],
  ['item by item where it is not', {}, { status: 200, body: { items: [{ status: 503 }, { status: 503 }] } }],
])('reports a batch whose connection ended %s', async (_, headers, expected) => {
  const requests = Array(2).fill({ subject: 'Alice', action: 'print', asset: 'none' });
  const answer = await whileLocked(async () => {
    const pending = service.post('/v1/licenses/batch', { requests }, headers);
    await eventually(async () => (await service.sql(`SELECT pg_terminate_backend(pid) ${LOCK_WAITERS}`)).length > 0);
    return pending;
  });
  expect(answer).toMatchObject(expected);
});

describe('overload', () => {
  it('refuses past the bound on the queue while the rest wait their turn', async () => {
    await issuePrints(service, 'queue');
    const small = await service.startApi({ ACCPL_QUEUE_LIMIT: '3' });
    const statuses: number[] = [];
    const ask = async () => statuses.push((await print(small, 'queue')).status);
    await whileLocked(async () => {
      void ask();
      await eventually(async () => (await service.sql(`SELECT pid ${LOCK_WAITERS}`)).length > 0);
      for (let n = 0; n < 10; n++) void ask();
      await eventually(() => statuses.length === 7);
    });
    await eventually(() => statuses.length === 11);
    expect(statuses).toEqual([...Array(7).fill(503), ...Array(4).fill(201)]);
    expect(await usesOf(service, 'queue')).toBe(4);
  });

  it('gives up on a lock that is never released', async () => {
    const impatient = await service.startApi({ ACCPL_REQUEST_TIMEOUT_SECONDS: '1' });
    expect((await whileLocked(() => print(impatient, 'queue'))).status).toBe(503);
  });

  it('bounds the large bodies in progress, declared or chunked, and still grants licenses', async () => {
    await issuePrints(service, 'uploads');
    const stalled = Array.from({ length: 4 }, () => {
      const socket = connect(Number(new URL(service.url).port), '127.0.0.1').on('error', () => {});
      socket.write(
        `POST /v1/agreements HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer ${service.adminKey}\r\nContent-Length: ${8 * 2 ** 20}\r\n\r\n`,
      );
      return socket;
    });
    const large = ' '.repeat(20_000);
    await eventually(async () => (await service.post('/v1/agreements', large)).status === 503);
    const chunked = (text: string) =>
      fetch(`${service.url}/v1/licenses`, {
        method: 'POST',
        headers: { authorization: `Bearer ${service.adminKey}`, 'content-type': 'application/json' },
        body: new Blob([text]).stream(),
        duplex: 'half',
      });
    const request = JSON.stringify({ subject: 'Alice', action: 'print', asset: 'uploads' });
    expect([(await chunked(request + large)).status, (await chunked(request)).status]).toEqual([503, 201]);
    for (const socket of stalled) socket.destroy();
    await eventually(async () => (await chunked(request + large)).status === 201);
  });
});

it('counts decisions, batches and latency in its metrics', async () => {
  const granted = async () =>
    Number(/accpl_decisions_total\{reason="permitted"\} (\d+)/.exec((await service.get('/metrics')).body)?.[1] ?? 0);
  await issuePrints(service, 'metrics');
  const before = await granted();
  await print(service, 'metrics', {}, 'metrics');
  await print(service, 'metrics', {}, 'metrics');
  expect(await granted()).toBe(before + 1);
  expect((await service.get('/metrics')).body).toMatch(
    /accpl_batch_size_count [1-9][^]*route="POST \/v1\/licenses",status="201"/,
  );
});
