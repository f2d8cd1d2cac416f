import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { createLogger } from '#settings';
import { WorkerContext, type WorkerOptions } from './worker-context.js';
import { WorkerModule } from './worker.module.js';

/** Follows the ledger and runs jobs until closed. Any number of workers may share one database. */
export async function startWorker(options: WorkerOptions): Promise<{ close(): Promise<void> }> {
  const context = new WorkerContext(options, createLogger(options.settings, 'worker'));
  try {
    const app = await NestFactory.createApplicationContext(WorkerModule.register(context), {
      logger: false,
      abortOnError: false,
    });
    context.logger.info({ queue: options.settings.redisUrl ? 'redis' : 'postgres' }, 'worker started');
    return {
      async close() {
        await app.close();
        await context.db.end();
      },
    };
  } catch (error) {
    await context.db.end();
    throw error;
  }
}
