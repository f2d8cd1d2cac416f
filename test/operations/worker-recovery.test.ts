import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { finishedJob, followersCaughtUp, recordVariedHistory, startJob, succeed } from '../support/history.js';
import { allItems, issuePrints, print } from '../support/licensing.js';
import {
  eventually,
  hasProgram,
  openEmbedded,
  removeFolder,
  startPgBouncer,
  startRedis,
  startService,
  temporaryFolder,
  type Service,
} from '../support/index.js';

// Each test starts several processes, which is slow on a busy machine.
vi.setConfig({ testTimeout: 240_000 });

const request = { subject: 'Carol', action: 'print', asset: 'report' };

/** Stops audits and rebuilds near their end, at a table that they must read, until it is released. */
async function holdJobs(service: Service) {
  const client = new pg.Client(service.databaseUrl).on('error', () => undefined);
  await client.connect();
  await client.query('BEGIN; LOCK projection.attributions');
  const isWaiting = (attempt: number) =>
    service.sql(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE 'accpl % ${attempt}' AND query LIKE '%projection.attributions candidate%'`,
    );
  return {
    reached: (attempt: number) => eventually(async () => (await isWaiting(attempt)).length > 0),
    release: () => client.end(),
  };
}

describe.for(['postgres', 'redis'])('with the queue on %s', (queue) => {
  const skip = queue === 'redis' && !hasProgram('redis-server');

  it('a job outlives a killed worker and then a paused one, whose late writes are refused', { skip }, async () => {
    const redis = queue === 'redis' ? await startRedis() : undefined;
    if (redis) onTestFinished(redis.stop);
    const service = await startService({ env: { REDIS_URL: redis?.url } });
    onTestFinished(service.stop);
    const killed = await service.startWorker();
    await recordVariedHistory(service);
    const hold = await holdJobs(service);
    const path = await startJob(service, 'rebuilds');
    await hold.reached(1);
    expect((await service.get(path)).body).toMatchObject({ status: 'running', result: null });
    expect((await service.get(path)).body.progress).toBeGreaterThan(0);

    // A checkpoint does not wait for a job.
    await succeed(service.post('/v1/licenses', request));
    const events = await followersCaughtUp(service);

    await killed.kill();
    const paused = await service.startWorker();
    await hold.reached(2);
    paused.signal('SIGSTOP');
    await service.startWorker();
    await hold.reached(3);
    await hold.release();
    const job = await finishedJob(service, path);
    expect(job).toMatchObject({ status: 'completed', attempts: 3, result: { events, differences: [] } });

    const swapState = () => service.sql(`SELECT catalog_version, 'projection.usage'::regclass::oid FROM ledger_head`);
    const swapped = await swapState();
    paused.signal('SIGCONT');
    await eventually(() => expect(paused.output).toContain('rebuild was taken over'));
    expect((await service.get(path)).body).toEqual(job);
    expect(await swapState()).toEqual(swapped);
    expect(await service.sql(`SELECT FROM pg_namespace WHERE nspname = 'bullmq'`)).toHaveLength(redis ? 0 : 1);
  });
});

it('a worker finishes its audit and keeps following after Postgres crashes', async () => {
  const folder = temporaryFolder();
  const postgres = await openEmbedded(folder);
  onTestFinished(() => postgres.close().then(() => removeFolder(folder)));
  const service = await startService({ serverUrl: postgres.url });
  onTestFinished(service.stop);
  await service.startWorker();
  await recordVariedHistory(service);
  const hold = await holdJobs(service);
  const path = await startJob(service, 'audits');
  await hold.reached(1);

  await postgres.stop('immediate');
  await postgres.start();
  expect(await finishedJob(service, path)).toMatchObject({ status: 'completed', result: { ok: true } });
  const { position } = await eventually(() => succeed(service.post('/v1/licenses', request)));
  expect(await followersCaughtUp(service)).toBe(position);
  await eventually(async () =>
    expect(await service.sql(`SELECT nspname FROM pg_namespace WHERE nspname LIKE 'accpl_scratch%'`)).toEqual([]),
  );
});

it.skipIf(!hasProgram('pgbouncer'))(
  'an API behind transaction pooling starts jobs, and decides on after a swap',
  async () => {
    const service = await startService({ workers: true });
    onTestFinished(service.stop);
    const pooler = await startPgBouncer(service.databaseUrl);
    onTestFinished(pooler.stop);
    const api = await service.startApi({ DATABASE_URL: pooler.url });
    await recordVariedHistory(api);
    expect(await finishedJob(api, await startJob(api, 'rebuilds'))).toMatchObject({ result: { differences: [] } });
    expect((await succeed(api.post('/v1/licenses', request))).charged.remaining).toBe(5);
  },
);

it('skips nothing and does not stall after a rolled-back append, with an idle transaction open', async () => {
  const service = await startService({ workers: true });
  const idle = new pg.Client(service.databaseUrl);
  onTestFinished(() => idle.end().finally(service.stop));
  await idle.connect();
  await idle.query('BEGIN; SELECT txid_current()');

  await issuePrints(service, 'steady');
  await service.sql(`ALTER TABLE events ADD CONSTRAINT no_bob CHECK (line NOT LIKE '%"subject":"Bob"%')`);
  const statuses = [];
  for (const subject of ['Alice', 'Bob', 'Alice']) statuses.push((await print(service, 'steady', { subject })).status);
  expect(statuses).toEqual([201, 500, 201]);
  expect(await followersCaughtUp(service)).toBe(3);
  expect((await allItems(service, '/v1/decisions')).map(({ position }) => position)).toEqual([2, 3]);
});
