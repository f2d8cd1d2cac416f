import type pg from 'pg';
import { saveProgress, type JobClaim } from '#jobs';
import type { JobMessage } from './job-messages.js';

const PROGRESS_INTERVAL_MS = 250;

/** The job cannot be done, and trying again would not help. */
export class JobRefused extends Error {
  constructor(
    message: string,
    readonly result?: object,
  ) {
    super(message);
  }
}

/** What a job's code is given. It ends the job itself, with `completeJob`. */
export class RunningJob {
  private lastProgressMs = 0;

  constructor(
    readonly db: pg.Pool,
    readonly claim: JobClaim,
    readonly origin: string,
    readonly log: (message: JobMessage) => void,
  ) {}

  /** Throws once another worker has taken the job over, which is how a stale attempt learns to stop. */
  async progress(percent: number): Promise<void> {
    if (Date.now() - this.lastProgressMs < PROGRESS_INTERVAL_MS) return;
    this.lastProgressMs = Date.now();
    await saveProgress(this.db, this.claim, percent);
  }
}
