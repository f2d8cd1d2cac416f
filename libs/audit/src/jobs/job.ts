export type JobKind = 'audit' | 'rebuild' | 'simulation';

export type JobStatus = 'queued' | 'running' | 'completed' | 'failed';

/** A job as the API shows it. */
export interface Job<Result = unknown> {
  id: string;
  status: JobStatus;
  /** Percent, from 0 to 100. */
  progress: number;
  result: Result | null;
  /** Why the job failed. */
  error: string | null;
  /** Started by the audit schedule rather than by a request. */
  scheduled: boolean;
  /** How many times a worker has taken it up. */
  attempts: number;
  createdAt: string;
  finishedAt: string | null;
}
