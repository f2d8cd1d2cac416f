import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { BullModule, type BullRootModuleOptions } from '@nestjs/bullmq';
import { createPostgresBackend, createRedisBackend, setDefaultBackendFactory, Worker } from 'bullmq';
import type { WorkerOptions } from '../worker-context.js';

export const JOBS_QUEUE = 'jobs';
export const RETRY_DELAY_MS = 500;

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

/** Points BullMQ at Redis where one is set, else at the ledger's own Postgres. */
export function selectQueueBackend({ settings, databaseUrl, origin }: WorkerOptions): BullRootModuleOptions {
  BullModule.workerClass = PatientWorker;
  if (settings.redisUrl) {
    setDefaultBackendFactory(createRedisBackend);
    // Ledgers that share one Redis must not take each other's jobs.
    const prefix = `accpl:${createHash('sha256').update(origin).digest('hex').slice(0, 16)}`;
    return { connection: { url: settings.redisUrl }, prefix };
  }
  setDefaultBackendFactory(createPostgresBackend);
  const connection = { connectionString: databaseUrl, migrate: true, max: 2, connectionTimeoutMillis: 5000 };
  return { connection };
}
