import pg from 'pg';
import type { RunningJob } from '../running-job.js';

const LOCK_NOT_AVAILABLE = '55P03';

/** Each attempt has a schema of its own, so that a stale one has nothing of anyone else's to write to. */
export function scratchSchemaOf({ claim }: RunningJob): string {
  return `accpl_scratch_${claim.id}_${claim.attempt}`;
}

/** Drops what earlier attempts left behind. Audits and rebuilds take turns, so none of it is in use. */
export async function dropOldScratchSchemas(job: RunningJob): Promise<void> {
  const { rows } = await job.fenced((client) =>
    client.query<{ name: string }>(
      `SELECT nspname AS name FROM pg_namespace WHERE starts_with(nspname, 'accpl_scratch_')`,
    ),
  );
  for (const { name } of rows) await dropScratchSchema(job, name);
}

/** It never waits long behind a reader, such as a backup: what it cannot drop now, the next job does. */
export async function dropScratchSchema({ db }: RunningJob, schema: string): Promise<void> {
  try {
    await db.query(`SET LOCAL lock_timeout = '500ms'; DROP SCHEMA IF EXISTS ${pg.escapeIdentifier(schema)} CASCADE`);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && error.code === LOCK_NOT_AVAILABLE)) throw error;
  }
}

export async function schemaExists(client: pg.ClientBase, schema: string): Promise<boolean> {
  const { rowCount } = await client.query('SELECT FROM pg_namespace WHERE nspname = $1', [schema]);
  return rowCount === 1;
}
