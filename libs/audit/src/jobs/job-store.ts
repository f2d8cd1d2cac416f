import { randomUUID } from 'node:crypto';
import type { Selectable, SelectQueryBuilder } from 'kysely';
import { readPage, type Page, type Queryable } from '#ledger';
import type { Job, JobKind } from './job.js';
import { queriesOn, type JobColumns } from './table.js';

export const MAX_UNFINISHED_JOBS = 100;

type JobRow = Omit<Selectable<JobColumns>, 'kind' | 'input' | 'claims'>;

const SHOWN = ['id', 'status', 'progress', 'result', 'error', 'scheduled', 'attempts'] as const;

function newestFirst(db: Queryable, kind: JobKind): SelectQueryBuilder<{ jobs: JobColumns }, 'jobs', JobRow> {
  return queriesOn(db)
    .selectFrom('jobs')
    .select([...SHOWN, 'number', 'created_at', 'finished_at'])
    .where('kind', '=', kind)
    .orderBy('number', 'desc');
}

function jobOf({ number, created_at, finished_at, ...shown }: JobRow): Job {
  return { ...shown, createdAt: created_at.toISOString(), finishedAt: finished_at?.toISOString() ?? null };
}

export function newJobId(kind: JobKind): string {
  return `${kind}_${randomUUID().replaceAll('-', '').slice(-16)}`;
}

/**
 * Records a job for the workers to queue, so that the API needs no connection to the queue itself.
 * Gives its id, or undefined when too many jobs of its kind are waiting.
 */
export async function createJob(db: Queryable, kind: JobKind, input: object): Promise<string | undefined> {
  const { rows } = await db.query<{ id: string }>(
    `INSERT INTO jobs (id, kind, input) SELECT $1, $2, $3
     WHERE (SELECT count(*) FROM jobs WHERE finished_at IS NULL AND kind = $2) < ${MAX_UNFINISHED_JOBS}
     RETURNING id`,
    [newJobId(kind), kind, JSON.stringify(input)],
  );
  return rows[0]?.id;
}

export async function findJob(db: Queryable, kind: JobKind, id: string): Promise<Job | undefined> {
  if (!/^\w+$/.test(id)) return undefined;
  const rows = await newestFirst(db, kind).where('id', '=', id).execute();
  return rows.map(jobOf)[0];
}

/** Newest first. */
export async function listJobs(
  db: Queryable,
  kind: JobKind,
  { after, limit }: { after?: number | undefined; limit: number },
): Promise<Page<Job>> {
  const older = newestFirst(db, kind).where('number', '<', after ?? Number.MAX_SAFE_INTEGER);
  const { items, next } = await readPage(limit, (rows) => older.limit(rows).execute(), 'number');
  return { items: items.map(jobOf), next };
}

export async function lastCompletedJob<Result>(db: Queryable, kind: JobKind): Promise<Job<Result> | undefined> {
  const rows = await newestFirst(db, kind).where('status', '=', 'completed').limit(1).execute();
  return rows.map(jobOf)[0] as Job<Result> | undefined;
}
