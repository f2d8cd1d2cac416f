import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import type { OnModuleDestroy } from '@nestjs/common';
import type { Job } from 'bullmq';
import { claimJob, failJob, type JobClaim } from '#audit/jobs';
import { WorkerContext } from '../worker-context.js';
import type { JobMessage } from '#audit';
import { Thread } from '#ledger/threads';
import type { JobTask } from './job-thread.js';
import { JOBS_QUEUE, RETRY_DELAY_MS } from './queue-backend.js';

/** A job that keeps taking its worker down with it is given up. */
const MAX_ATTEMPTS = 20;
/** A job needs well under half of this. With no limit, V8 would let garbage grow to several times what is in use. */
const JOB_HEAP_MB = 900;
/** Room for a page of events to be done with before the collector has to move it. */
const JOB_YOUNG_HEAP_MB = 96;
const QUIET_AFTER_ERROR_MS = 10_000;

/** Runs each job in a thread of its own, so that it delays neither lock renewal nor checkpoints, and frees its memory. */
@Processor(JOBS_QUEUE, {
  concurrency: 2,
  lockDuration: 5000,
  lockRenewTime: 1000,
  stalledInterval: 1000,
  maxStalledCount: MAX_ATTEMPTS,
  runRetryDelay: RETRY_DELAY_MS,
})
export class JobsProcessor extends WorkerHost implements OnModuleDestroy {
  private readonly threads = new Set<Thread<JobTask, void, JobMessage>>();
  private closing = false;
  private lastErrorMs = 0;

  constructor(private readonly context: WorkerContext) {
    super();
  }

  async process(job: Job): Promise<void> {
    const { db, logger } = this.context;
    const claim = job.id === undefined || this.closing ? undefined : await claimJob(db, job.id);
    if (!claim) return;
    if (claim.attempt > MAX_ATTEMPTS) {
      await failJob(db, claim, `The job was interrupted ${MAX_ATTEMPTS} times. The workers' log says why.`);
      return;
    }
    try {
      await this.runInThread(claim);
    } catch (error) {
      if (this.closing) return;
      // The thread handles its job's own errors: this is the thread itself dying, say for want of memory.
      logger.error({ err: error, job: claim.id }, `${claim.kind} failed`);
      await failJob(db, claim, `The job's thread ended: ${String(error)}`);
    }
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    if (Date.now() - this.lastErrorMs < QUIET_AFTER_ERROR_MS) return;
    this.lastErrorMs = Date.now();
    this.context.logger.warn({ err: error }, 'the job queue failed, and will be retried');
  }

  /** Running jobs are dropped, not awaited: each stays unfinished in the jobs table, and another worker takes it up. */
  async onModuleDestroy(): Promise<void> {
    this.closing = true;
    await Promise.all([...this.threads].map((thread) => thread.stop()));
  }

  private async runInThread(claim: JobClaim): Promise<void> {
    if (this.closing) return;
    const { databaseUrl, origin, keyring } = this.context.options;
    const logger = this.context.logger.child({ job: claim.id, attempt: claim.attempt });
    const thread = new Thread<JobTask, void, JobMessage>(new URL('./job-thread.js', import.meta.url), {
      idleMs: 0,
      resourceLimits: { maxOldGenerationSizeMb: JOB_HEAP_MB, maxYoungGenerationSizeMb: JOB_YOUNG_HEAP_MB },
      onNote: ({ level, fields, message }) => logger[level](fields, message),
    });
    this.threads.add(thread);
    await thread.run({ claim, databaseUrl, origin, keyFile: keyring.path }).finally(() => this.threads.delete(thread));
  }
}
