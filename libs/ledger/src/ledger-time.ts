import type pg from 'pg';
import { DatabaseUnavailable, type Queryable } from './database.js';
import { confirmDurable } from './durability.js';

const CLOCK_MS = 'floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint';

export interface LedgerTime {
  readonly position: number;
  /** No later event gets a time before this, whatever the clock says. */
  readonly floorMs: number;
  /** Postgres's clock. */
  readonly clockMs: number;
}

export async function readLedgerTime(db: Queryable): Promise<LedgerTime> {
  const { rows } = await db.query<LedgerTime>(
    `SELECT position, last_time_ms AS "floorMs", ${CLOCK_MS} AS "clockMs" FROM ledger_head`,
  );
  if (!rows[0]) throw new DatabaseUnavailable('The table ledger_head has lost its row.');
  return rows[0];
}

/**
 * Closes the time before `toMs`, if that moment has come. Once `isClosed`, every event before it lies at or before
 * `position`, and no other can follow: not from a batch under way, a clock that is put back or a failover.
 */
export async function closeTimeBefore(pool: pg.Pool, toMs: number): Promise<{ position: number; isClosed: boolean }> {
  let time = await readLedgerTime(pool);
  if (time.floorMs < toMs && toMs <= time.clockMs) {
    // The update waits for the ledger's lock. Only a ledger that has been quiet since `toMs` comes here.
    await pool.query('UPDATE ledger_head SET last_time_ms = $1 WHERE last_time_ms < $1', [toMs]);
    time = await readLedgerTime(pool);
  }
  const isClosed = time.floorMs >= toMs;
  if (isClosed) await confirmDurable(pool);
  return { position: time.position, isClosed };
}
