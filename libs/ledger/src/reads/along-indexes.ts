import type pg from 'pg';
import { withClient } from '../database.js';

/**
 * Lends `read` a connection whose queries walk an index, and so stop at their limit. Where its statistics say that few
 * rows match, as for one subject among many, Postgres would rather fetch every match and sort them.
 */
export function alongIndexes<Result>(pool: pg.Pool, read: (db: pg.ClientBase) => Promise<Result>): Promise<Result> {
  return withClient(pool, async (db) => {
    await db.query(
      'BEGIN READ ONLY; SET LOCAL enable_bitmapscan = off; SET LOCAL enable_seqscan = off; SET LOCAL jit = off',
    );
    const result = await read(db);
    await db.query('COMMIT');
    return result;
  });
}
