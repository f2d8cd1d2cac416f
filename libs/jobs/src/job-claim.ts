import pg from 'pg';
import type { Queryable } from '#ledger';
import type { JobKind } from './job.js';

/**
 * One worker's turn at a job. `attempt` is a fencing token: each new claim raises it, and every write names it, so a
 * worker that was paused past its lock finds its writes refused when it wakes.
 */
export interface JobClaim {
  id: string;
  kind: JobKind;
  input: unknown;
  scheduled: boolean;
  attempt: number;
}

export class StaleClaimError extends Error {
  constructor({ id, attempt }: JobClaim) {
    super(`Attempt ${attempt} at job ${id} was taken over by another worker`);
  }
}

/** Takes the job over from whoever had it. Gives undefined for one that is finished, unknown or not yet in turn. */
export async function claimJob(db: Queryable, id: string): Promise<JobClaim | undefined> {
  try {
    const { rows } = await db.query<JobClaim>(
      `UPDATE jobs SET status = 'running', attempts = attempts + 1, fence = fence + 1, progress = 0
     WHERE id = $1 AND finished_at IS NULL RETURNING id, kind, input, scheduled, attempts AS attempt`,
      [id],
    );
    return rows[0];
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.constraint === 'one_audit_or_rebuild') return undefined;
    throw error;
  }
}

/** In a transaction, this also holds the job's row: no one can take the job over until that transaction ends. */
async function updateClaimed(db: Queryable, claim: JobClaim, changes: string, values: unknown[]): Promise<void> {
  const { rowCount } = await db.query(
    `UPDATE jobs SET ${changes} WHERE id = $1 AND attempts = $2 AND finished_at IS NULL`,
    [claim.id, claim.attempt, ...values],
  );
  if (rowCount === 0) throw new StaleClaimError(claim);
}

export function saveProgress(db: Queryable, claim: JobClaim, percent: number): Promise<void> {
  return updateClaimed(db, claim, 'progress = greatest(progress, $3)', [Math.min(99, Math.floor(percent))]);
}

/** Call it in the transaction that makes the job's work visible: a stale claim then rolls that work back. */
export function completeJob(db: Queryable, claim: JobClaim, result: object): Promise<void> {
  const changes = `status = 'completed', progress = 100, result = $3, finished_at = clock_timestamp()`;
  return updateClaimed(db, claim, changes, [JSON.stringify(result)]);
}

export function failJob(db: Queryable, claim: JobClaim, error: string, result?: object): Promise<void> {
  const changes = `status = 'failed', error = $3, result = $4, finished_at = clock_timestamp()`;
  return updateClaimed(db, claim, changes, [error.replaceAll('\0', ''), result ? JSON.stringify(result) : null]);
}
