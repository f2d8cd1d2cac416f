import { InjectQueue } from '@nestjs/bullmq';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Queue } from 'bullmq';
import { scheduleAudit, takeDueJobs } from '#audit/jobs';
import { repeat, type Loop } from '../repeat.js';
import { WorkerContext } from '../worker-context.js';
import { JOBS_QUEUE } from './queue-backend.js';

const DISPATCH_INTERVAL_MS = 250;
const SCHEDULE_INTERVAL_MS = 5000;

/** Moves jobs from the jobs table, which is the record, to the queue, which hands them out and notices dead workers. */
@Injectable()
export class DispatcherService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loops: Loop[] = [];

  constructor(
    private readonly context: WorkerContext,
    @InjectQueue(JOBS_QUEUE) readonly queue: Queue,
  ) {
    // The loop that uses the queue logs what goes wrong with it.
    queue.on('error', (error) => {
      context.logger.debug({ err: error }, 'queue connection failed');
    });
  }

  onApplicationBootstrap(): void {
    const { db, logger, options } = this.context;
    this.loops.push(repeat('job dispatch', DISPATCH_INTERVAL_MS, logger, () => this.dispatch()));
    const { auditIntervalMs } = options.settings;
    if (auditIntervalMs === 0) return;
    this.loops.push(
      repeat('audit schedule', Math.min(auditIntervalMs, SCHEDULE_INTERVAL_MS), logger, async () => {
        await scheduleAudit(db, auditIntervalMs);
        return false;
      }),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }

  private async dispatch(): Promise<boolean> {
    for (const { id, kind } of await takeDueJobs(this.context.db)) {
      await this.queue.add(kind, {}, { jobId: id, removeOnComplete: true, removeOnFail: true });
    }
    return false;
  }
}
