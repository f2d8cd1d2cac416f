import { hash } from 'node:crypto';
import type pg from 'pg';
import { closeTimeBefore, logOn } from '#ledger';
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

/** How far the ledger goes now, and whether no event before `toMs` can still come. */
export async function presentExtent(pool: pg.Pool, toMs = Infinity): Promise<Extent> {
  const { position, isClosed } = await closeTimeBefore(pool, toMs);
  return { through: position, complete: isClosed };
}

export async function periodOf(pool: pg.Pool, query: UsageQuery, through: number): Promise<Period> {
  const { fromMs, toMs } = query;
  const first = fromMs === undefined ? 1 : await logOn(pool).firstPositionFrom(fromMs, through);
  const last = toMs === undefined ? through : (await logOn(pool).firstPositionFrom(toMs, through)) - 1;
  const digest = hash('sha256', JSON.stringify([query, first, last, await logOn(pool).event(last)]), 'base64url');
  return { query, first, last, digest };
}
