import { hash } from 'node:crypto';
import type pg from 'pg';
import { confirmDurable, firstPositionFrom, readEvent } from '#ledger';
import type { UsageQuery } from '../statement/query.js';

export interface Extent {
  readonly through: number;
  readonly complete: boolean;
}

/** A query over fixed events, whose figures can therefore never change. */
export interface Period {
  readonly query: UsageQuery;
  readonly first: number;
  readonly last: number;
  /** It covers the last event's bytes, since a restored ledger uses positions again. */
  readonly digest: string;
}

/** How far the ledger goes now, and whether an event before `toMs` can still come. */
export async function presentExtent(pool: pg.Pool, toMs = Infinity): Promise<Extent> {
  let head = await readHead(pool);
  if (Math.max(head.timeMs, head.clockMs) < toMs) return { through: head.position, complete: false };
  // A batch that read the clock before `toMs` may not have committed. Only a ledger that is idle since comes here.
  if (head.timeMs < toMs) head = await readHead(pool, 'FOR SHARE');
  await confirmDurable(pool);
  return { through: head.position, complete: true };
}

async function readHead(pool: pg.Pool, lock = ''): Promise<Record<'position' | 'timeMs' | 'clockMs', number>> {
  const { rows } = await pool.query<Record<'position' | 'timeMs' | 'clockMs', number>>(
    `SELECT position, last_time_ms AS "timeMs", floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint AS "clockMs"
     FROM ledger_head ${lock}`,
  );
  if (!rows[0]) throw new Error('The table ledger_head has lost its row.');
  return rows[0];
}

export async function periodOf(pool: pg.Pool, query: UsageQuery, through: number): Promise<Period> {
  const { fromMs, toMs } = query;
  const first = fromMs === undefined ? 1 : await firstPositionFrom(pool, fromMs, through);
  const last = toMs === undefined ? through : (await firstPositionFrom(pool, toMs, through)) - 1;
  const digest = hash('sha256', JSON.stringify([query, first, last, await readEvent(pool, last)]), 'base64url');
  return { query, first, last, digest };
}
