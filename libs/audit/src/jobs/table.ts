import type { ColumnType, Generated, Kysely } from 'kysely';
import { kyselyOn, type Queryable } from '#ledger';
import type { JobKind, JobStatus } from './job.js';

export interface JobColumns {
  id: string;
  number: Generated<number>;
  kind: JobKind;
  input: ColumnType<unknown, string, never>;
  scheduled: Generated<boolean>;
  status: Generated<JobStatus>;
  attempts: Generated<number>;
  /** Always the attempts. A worker of an earlier release does not know this column, and so can claim no job. */
  claims: Generated<number>;
  progress: Generated<number>;
  result: ColumnType<unknown, never, string | null>;
  error: string | null;
  created_at: Generated<Date>;
  finished_at: Date | null;
}

export function queriesOn(db: Queryable): Kysely<{ jobs: JobColumns }> {
  return kyselyOn<{ jobs: JobColumns }>(db);
}
