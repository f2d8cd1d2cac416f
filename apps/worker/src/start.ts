import 'reflect-metadata';
import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { ServedLedger } from '#ledger';
import { createLogger } from '#ledger/settings';
import { DispatcherService } from './queue/dispatcher.service.js';
import { JobsProcessor } from './queue/jobs.processor.js';
import { openQueueBackend } from './queue/queue-backend.js';
import { WorkerContext } from './worker-context.js';
import { WorkerModule } from './worker.module.js';

const CLOSE_WAIT_MS = 5000;

/** Follows the ledger and runs jobs until closed. Any number of workers may share one database. */
export async function startWorker(options: ServedLedger): Promise<{ close(): Promise<void> }> {
  const queue = await openQueueBackend(options);
  const context = new WorkerContext(options, createLogger(options.settings, 'worker'));
  let app: INestApplicationContext | undefined;
  const closeAll = async (): Promise<void> => {
    await app?.close();
    await Promise.all([context.db.end(), queue.close()]);
  };
  // BullMQ waits for ever for a Redis that is away. Nothing is lost by leaving it: the jobs table is the record.
  const close = (): Promise<void> => Promise.race([closeAll(), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
  try {
    app = await NestFactory.createApplicationContext(WorkerModule.register(context, queue.options), {
      logger: false,
      abortOnError: false,
    });
    if (!options.settings.redisUrl) await requirePostgresQueue(app);
  } catch (error) {
    await close();
    throw error;
  }
  context.logger.info({ queue: options.settings.redisUrl ? 'redis' : 'postgres' }, 'worker started');
  return { close };
}

/** BullMQ never repeats a failed first connection to Postgres, so such a worker would look well and run no job. */
async function requirePostgresQueue(app: INestApplicationContext): Promise<void> {
  await Promise.all([
    app.get(DispatcherService).queue.waitUntilReady(),
    app.get(JobsProcessor).worker.waitUntilReady(),
  ]);
}
