import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { BullModule, type BullRootModuleOptions } from '@nestjs/bullmq';
import {
  createRedisBackend,
  DEFAULT_SCHEMA,
  PostgresConnection,
  PostgresQueueBackend,
  runMigrations,
  setDefaultBackendFactory,
  Worker,
} from 'bullmq';
import { createPool, isUnavailable, withClient, type ServedLedger } from '#ledger';
import { SetupError } from '#ledger/settings';
import { STEP_TIMEOUT_MS } from '../worker-context.js';

export const JOBS_QUEUE = 'jobs';
export const RETRY_DELAY_MS = 500;
const POLL_INTERVAL_MS = 200;
/** Longer than the 10 s for which BullMQ blocks on an empty queue. */
const REDIS_SILENCE_MS = 15_000;

/** BullMQ waits after the connection errors that it knows. It would spin on others, such as Postgres starting up. */
class PatientWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): ReturnType<Worker['moveToActive']> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RETRY_DELAY_MS);
      throw error;
    }
  }
}

/**
 * Polls where BullMQ would LISTEN. A listening connection that goes silent looks like one with nothing to tell, and
 * through a pooler it hears nothing.
 */
class PollingBackend extends PostgresQueueBackend {
  override waitForJob(): Promise<null> {
    return sleep(POLL_INTERVAL_MS, null);
  }
}

export interface QueueBackend {
  options: BullRootModuleOptions;
  close(): Promise<void>;
}

/** Points BullMQ at Redis where one is set, else at the ledger's own Postgres. */
export async function openQueueBackend({ settings, databaseUrl, origin }: ServedLedger): Promise<QueueBackend> {
  BullModule.workerClass = PatientWorker;
  if (settings.redisUrl) {
    setDefaultBackendFactory(createRedisBackend);
    // Ledgers that share one Redis must not take each other's jobs.
    const prefix = `accpl:${createHash('sha256').update(origin).digest('hex').slice(0, 16)}`;
    const connection = { url: settings.redisUrl, socketTimeout: REDIS_SILENCE_MS };
    return { options: { connection, prefix }, close: () => Promise.resolve() };
  }
  const pool = createPool(databaseUrl, {
    max: 3,
    application_name: 'accpl queue',
    query_timeout: STEP_TIMEOUT_MS,
    schema: DEFAULT_SCHEMA,
    // BullMQ expects a bigint as text.
    types: undefined,
  });
  const close = (): Promise<void> => pool.end();
  await withClient(pool, runMigrations).catch(async (cause: unknown) => {
    await close();
    const remedy = `Let the database user create and own the schema ${DEFAULT_SCHEMA}, or set REDIS_URL`;
    throw isUnavailable(cause)
      ? cause
      : new SetupError(`The job queue cannot run: ${String(cause)}. ${remedy}.`, { cause });
  });
  setDefaultBackendFactory(
    (name, options) => new PollingBackend(new PostgresConnection(pool), name, { ...options, connection: pool }, true),
  );
  return { options: { connection: {} }, close };
}
