import type pg from 'pg';
import { saveProgress, type JobClaim } from '#audit/jobs';
import { durably, isUnavailable } from '#ledger';
import type { LedgerIdentity } from '#transparency';

const PROGRESS_INTERVAL_MS = 250;

/** A line for the worker's log. */
export interface JobMessage {
  level: 'info' | 'warn' | 'error';
  fields: object;
  message: string;
}

/** The job cannot be done, and trying again would not help. */
export class JobRefused extends Error {
  constructor(
    message: string,
    readonly result?: object,
  ) {
    super(message);
  }
}

/** The job has lost its working tables, as in a crash of Postgres, and must start over. */
export class JobInterrupted extends Error {}

export function isInterruption(error: unknown): boolean {
  return error instanceof JobInterrupted || (!(error instanceof JobRefused) && isUnavailable(error));
}

/** What a job's code is given. It ends the job itself, with `completeJob`. */
export class RunningJob {
  private lastProgressMs = 0;

  constructor(
    readonly db: pg.Pool,
    readonly claim: JobClaim,
    readonly identity: LedgerIdentity,
    readonly log: (message: JobMessage) => void,
  ) {}

  /** Throws once another worker has taken the job over, which is how a stale attempt learns to stop. */
  async progress(percent: number): Promise<void> {
    if (Date.now() - this.lastProgressMs < PROGRESS_INTERVAL_MS) return;
    this.lastProgressMs = Date.now();
    await saveProgress(this.db, this.claim, percent);
  }

  /** A short transaction that runs only while this attempt holds the job, and during which no other can take it. */
  fenced<Result>(work: (client: pg.ClientBase) => Promise<Result>): Promise<Result> {
    return durably(this.db, async (client) => {
      await client.query(`SET LOCAL idle_in_transaction_session_timeout = '5s'`);
      await saveProgress(client, this.claim, 0);
      return work(client);
    });
  }
}
