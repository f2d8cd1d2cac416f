// Spent rows are found by walking a table's pages, so that no request pays for an index that only pruning would read.
import type { AnyKind, Horizon } from '#licensing';
import type { Queryable } from '../database.js';
import { RECORD_TABLES } from './record-tables.js';

const PAGES_AT_ONCE = 128;

/** A table that holds rows which pruning makes needless. */
export type SweptTable = Pick<AnyKind, 'table' | 'appendOnly'> & Required<Pick<AnyKind, 'spentWhen'>>;

export const SWEPT_RECORDS = [...RECORD_TABLES.keys()].filter((kind): kind is AnyKind & SweptTable => !!kind.spentWhen);

/** The last event that is pruned by now, or the end of an earlier segment. */
export async function readHorizon(db: Queryable, atMost = Number.MAX_SAFE_INTEGER): Promise<Horizon> {
  const { rows } = await db.query<Horizon>(
    `SELECT through AS position, last_time_ms AS "timeMs" FROM archive_segments
     WHERE through = least($1::bigint, (SELECT pruned_through FROM archive))`,
    [atMost],
  );
  return rows[0] ?? { position: 0, timeMs: 0 };
}

/**
 * Deletes spent rows, one short statement to a step, and only while the SQL `guard` holds. Null is the default schema.
 * It never waits for a row that a command has, and Postgres tests one that a command has just changed again.
 */
export async function* sweep(
  db: Queryable,
  schema: string | null,
  tables: readonly SweptTable[],
  horizon: Horizon,
  guard = 'true',
): AsyncGenerator<void> {
  for (const { table, appendOnly, spentWhen } of horizon.position > 0 ? tables : []) {
    const name = schema ? `${schema}.${table}` : table;
    const { rows } = await db.query<{ pages: number }>(
      `SELECT pg_relation_size($1) / current_setting('block_size')::int AS pages`,
      [name],
    );
    for (let page = 0; page < (rows[0]?.pages ?? 0); page += PAGES_AT_ONCE) {
      // IS TRUE keeps the planner to the pages, and off any index.
      const spent = `FROM ${name} candidate WHERE ctid >= '(${page},0)' AND ctid < '(${page + PAGES_AT_ONCE},0)'
        AND ${guard} AND (${spentWhen(horizon, schema ?? '')}) IS TRUE`;
      const locked = `DELETE FROM ${name} WHERE ctid = ANY(ARRAY(SELECT ctid ${spent} FOR UPDATE SKIP LOCKED))`;
      await db.query(`SET LOCAL jit = off; ${appendOnly ? `DELETE ${spent}` : locked}`);
      yield;
    }
  }
}
