import type { JobClaim } from '#jobs';

export interface JobThreadData {
  claim: JobClaim;
  databaseUrl: string;
  origin: string;
  keyFile: string;
}

/** A line for the worker's log. */
export interface JobMessage {
  level: 'info' | 'warn' | 'error';
  fields: object;
  message: string;
}
