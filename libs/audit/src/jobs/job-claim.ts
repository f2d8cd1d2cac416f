import { sql, type UpdateObject } from 'kysely';
import pg from 'pg';
import type { Queryable } from '#ledger';
import type { JobKind } from './job.js';
import { queriesOn, type JobColumns } from './table.js';

const NOW = sql<Date>`clock_timestamp()`;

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
    return await queriesOn(db)
      .updateTable('jobs')
      .set((eb) => ({ status: 'running', attempts: eb('attempts', '+', 1), claims: eb('claims', '+', 1), progress: 0 }))
      .where('id', '=', id)
      .where('finished_at', 'is', null)
      .returning(['id', 'kind', 'input', 'scheduled', 'attempts as attempt'])
      .executeTakeFirst();
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.constraint === 'one_audit_or_rebuild') return undefined;
    throw error;
  }
}

/** In a transaction, this also holds the job's row: no one can take the job over until that transaction ends. */
async function updateClaimed(
  db: Queryable,
  claim: JobClaim,
  changes: UpdateObject<{ jobs: JobColumns }, 'jobs'>,
): Promise<void> {
  const { numUpdatedRows } = await queriesOn(db)
    .updateTable('jobs')
    .set(changes)
    .where('id', '=', claim.id)
    .where('attempts', '=', claim.attempt)
    .where('finished_at', 'is', null)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) throw new StaleClaimError(claim);
}

export function saveProgress(db: Queryable, claim: JobClaim, percent: number): Promise<void> {
  return updateClaimed(db, claim, { progress: sql`greatest(progress, ${Math.min(99, Math.floor(percent))})` });
}

/** Call it in the transaction that makes the job's work visible: a stale claim then rolls that work back. */
export function completeJob(db: Queryable, claim: JobClaim, result: object): Promise<void> {
  return updateClaimed(db, claim, {
    status: 'completed',
    progress: 100,
    result: JSON.stringify(result),
    finished_at: NOW,
  });
}

export function failJob(db: Queryable, claim: JobClaim, error: string, result?: object): Promise<void> {
  return updateClaimed(db, claim, {
    status: 'failed',
    error: error.replaceAll('\0', ''),
    result: result ? JSON.stringify(result) : null,
    finished_at: NOW,
  });
}
