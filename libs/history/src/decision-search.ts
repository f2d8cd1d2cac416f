import { firstPositionFrom, type Queryable, type StoredLine } from '#ledger';
import { parseEventLine, type DecisionEvent } from '#licensing';
import { indexedThrough } from './search-index.js';
import type { TimeRange } from './time-range.js';

export interface DecisionFilter extends TimeRange {
  subject?: string | undefined;
  asset?: string | undefined;
  agreement?: string | undefined;
  granted?: boolean | undefined;
}

export interface DecisionPaging {
  order: 'asc' | 'desc';
  /** The last position of the page before. */
  after?: number | undefined;
  limit: number;
}

/** Positions from `first` to `last`, both included. */
export interface PositionRange {
  first: number;
  last: number;
  indexedThrough: number;
}

const PAGE_BYTES = 16 * 1024 * 1024;

export async function positionsOf(db: Queryable, { fromMs, toMs }: TimeRange): Promise<PositionRange> {
  const through = await indexedThrough(db);
  const first = fromMs === undefined ? 1 : await firstPositionFrom(db, fromMs, through);
  const last = toMs === undefined ? through : (await firstPositionFrom(db, toMs, through)) - 1;
  return { first, last, indexedThrough: through };
}

/** One page, by position, so that events which share a time or arrive meanwhile never shift it. */
export async function searchDecisions(
  db: Queryable,
  filter: DecisionFilter,
  range: PositionRange,
  { order, after, limit }: DecisionPaging,
): Promise<{ events: DecisionEvent[]; next: number | null }> {
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const conditions = [`position BETWEEN ${bind(range.first)} AND ${bind(range.last)}`];
  if (after !== undefined) conditions.push(`position ${order === 'asc' ? '>' : '<'} ${bind(after)}`);
  if (filter.subject !== undefined) conditions.push(`subject = ${bind(filter.subject)}`);
  if (filter.asset !== undefined) conditions.push(`asset = ${bind(filter.asset)}`);
  if (filter.granted !== undefined) conditions.push(`reason ${filter.granted ? '=' : '<>'} 'permitted'`);
  if (filter.agreement !== undefined) {
    const id = bind(filter.agreement);
    conditions.push(
      `asset = (SELECT asset FROM projection.agreements WHERE id = ${id})`,
      `${id} = ANY(string_to_array(agreements, E'\\t'))`,
    );
  }
  // A row past the page's bound on bytes comes without its line, and only shows that there is a next page.
  const { rows } = await db.query<{ position: number; line: string | null }>(
    `SELECT position, CASE WHEN sum(octet_length(line)) OVER (ORDER BY position ${order}) - octet_length(line) < ${PAGE_BYTES}
                           THEN line END AS line
     FROM (SELECT position FROM projection.decisions WHERE ${conditions.join(' AND ')}
           ORDER BY position ${order} LIMIT ${bind(limit + 1)}) found,
          LATERAL (SELECT line FROM events WHERE position = found.position OFFSET 0) event
     ORDER BY position ${order}`,
    values,
  );
  const page = rows.slice(0, limit).filter((row): row is StoredLine => row.line !== null);
  const events = page.map(({ line }) => parseEventLine(line) as DecisionEvent);
  return { events, next: rows.length > page.length ? (page.at(-1)?.position ?? null) : null };
}
