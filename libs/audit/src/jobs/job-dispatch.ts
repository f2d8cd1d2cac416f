import type { Queryable } from '#ledger';
import { newJobId } from './job-store.js';
import type { JobKind } from './job.js';

const SIMULATIONS_AT_ONCE = 4;
const CLEAN_SCHEDULED_AUDITS_KEPT = 100;

/**
 * The jobs to put on the queue now. An unfinished job comes up again every few seconds, which the queue ignores while
 * it has the job, and which brings back one that it lost.
 *
 * Audits and rebuilds take turns, oldest first, because an audit must not read tables that are being swapped.
 */
export async function takeDueJobs(db: Queryable): Promise<{ id: string; kind: JobKind }[]> {
  const { rows } = await db.query<{ id: string; kind: JobKind }>(
    `WITH next AS (
       (SELECT id FROM jobs WHERE finished_at IS NULL AND kind <> 'simulation' ORDER BY status = 'queued', number LIMIT 1)
       UNION ALL
       (SELECT id FROM jobs WHERE finished_at IS NULL AND kind = 'simulation' ORDER BY number LIMIT ${SIMULATIONS_AT_ONCE})
     ), due AS (
       SELECT id FROM jobs WHERE id IN (SELECT id FROM next)
       AND (dispatched_at IS NULL OR dispatched_at NOT BETWEEN now() - interval '2 seconds' AND clock_timestamp())
       FOR UPDATE SKIP LOCKED)
     UPDATE jobs SET dispatched_at = now() WHERE id IN (SELECT id FROM due) RETURNING id, kind`,
  );
  return rows;
}

/** Adds an audit once the interval has passed since the last scheduled one ended, or since the ledger was made. */
export async function scheduleAudit(db: Queryable, intervalMs: number): Promise<void> {
  const { rowCount } = await db.query(
    `INSERT INTO jobs (id, kind, input, scheduled) SELECT $1, 'audit', '{}', true
     WHERE now() - $2::float8 * interval '1 millisecond' >= coalesce(
       (SELECT max(coalesce(finished_at, 'infinity')) FROM jobs WHERE scheduled),
       (SELECT min(created_at) FROM signing_keys))
     ON CONFLICT DO NOTHING`,
    [newJobId('audit'), intervalMs],
  );
  if (rowCount === 0) return;
  await db.query(
    `DELETE FROM jobs WHERE id IN (
       SELECT id FROM jobs WHERE scheduled AND result ->> 'ok' = 'true'
       ORDER BY number DESC OFFSET ${CLEAN_SCHEDULED_AUDITS_KEPT})`,
  );
}
