import type { Queryable } from '../database.js';

// A line's keys are sorted, so it ends with its time and its type, which SQL can read without parsing it.
export const LINE_TYPE_SQL = `split_part(right(line, 100), '"', -2)`;
export const LINE_TIME_SQL = `split_part(right(line, 100), '"', -6)`;
export const LEAF_HASH_SQL = `sha256(decode('00', 'hex') || convert_to(line, 'UTF8'))`;

/**
 * The first position whose event is at or after a time, or `through + 1`. The ledger's time never goes backwards, so
 * a binary search finds it, and time needs no index.
 */
export async function firstPositionFrom(db: Queryable, timeMs: number, through: number): Promise<number> {
  const { rows } = await db.query<{ low: number }>(
    `WITH RECURSIVE search (low, high) AS (
       SELECT 1::bigint, $2::bigint + 1
       UNION ALL
       SELECT CASE WHEN early THEN middle + 1 ELSE low END, CASE WHEN early THEN high ELSE middle END
       FROM search, LATERAL (SELECT (low + high) / 2 AS middle) m, LATERAL (SELECT (
         SELECT extract(epoch FROM ${LINE_TIME_SQL}::timestamptz) * 1000 < $1::bigint
         FROM events WHERE position >= middle ORDER BY position LIMIT 1) AS early OFFSET 0) e
       WHERE low < high)
     SELECT low FROM search WHERE low = high`,
    [timeMs, through],
  );
  return rows[0]?.low ?? through + 1;
}
