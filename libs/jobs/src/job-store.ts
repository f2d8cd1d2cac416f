import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { durably, type Queryable } from '#ledger';
import type { Job, JobKind } from './job.js';

export const MAX_UNFINISHED_JOBS = 100;

type JobRow = Omit<Job, 'createdAt' | 'finishedAt'> & { number: number; created_at: Date; finished_at: Date | null };

const SELECT_JOBS = `SELECT number, id, status, progress, result, error, scheduled, attempts, created_at, finished_at FROM jobs`;

function jobOf(row: JobRow): Job {
  const { id, status, progress, result, error, scheduled, attempts } = row;
  const times = { createdAt: row.created_at.toISOString(), finishedAt: row.finished_at?.toISOString() ?? null };
  return { id, status, progress, result, error, scheduled, attempts, ...times };
}

export function newJobId(kind: JobKind): string {
  return `${kind}_${randomUUID().replaceAll('-', '').slice(-16)}`;
}

/**
 * Records a job for the workers to queue, so that the API needs no connection to the queue itself.
 * Gives its id, or undefined when too many jobs of its kind are waiting.
 */
export async function createJob(pool: pg.Pool, kind: JobKind, input: object = {}): Promise<string | undefined> {
  const { rows } = await durably(pool, (client) =>
    client.query<{ id: string }>(
      `INSERT INTO jobs (id, kind, input) SELECT $1, $2, $3
     WHERE (SELECT count(*) FROM jobs WHERE finished_at IS NULL AND kind = $2) < ${MAX_UNFINISHED_JOBS}
     RETURNING id`,
      [newJobId(kind), kind, JSON.stringify(input)],
    ),
  );
  return rows[0]?.id;
}

export async function findJob(db: Queryable, kind: JobKind, id: string): Promise<Job | undefined> {
  if (!/^\w+$/.test(id)) return undefined;
  const { rows } = await db.query<JobRow>(`${SELECT_JOBS} WHERE kind = $1 AND id = $2`, [kind, id]);
  return rows.map(jobOf)[0];
}

/** Newest first. */
export async function listJobs(
  db: Queryable,
  kind: JobKind,
  { after, limit }: { after?: number | undefined; limit: number },
): Promise<{ items: Job[]; next: string | null }> {
  const { rows } = await db.query<JobRow>(
    `${SELECT_JOBS} WHERE kind = $1 AND number < $2 ORDER BY number DESC LIMIT $3`,
    [kind, after ?? Number.MAX_SAFE_INTEGER, limit + 1],
  );
  const page = rows.slice(0, limit);
  return { items: page.map(jobOf), next: rows.length > limit ? String(page.at(-1)?.number) : null };
}

export async function lastCompletedJob<Result>(db: Queryable, kind: JobKind): Promise<Job<Result> | undefined> {
  const { rows } = await db.query<JobRow>(
    `${SELECT_JOBS} WHERE kind = $1 AND status = 'completed' ORDER BY number DESC LIMIT 1`,
    [kind],
  );
  return rows.map(jobOf)[0] as Job<Result> | undefined;
}
