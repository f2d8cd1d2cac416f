import { logOn, readAgreements, readHorizon, type OrderedPage, type Queryable } from '#ledger';
import { parseEventLine, type DecisionEvent } from '#licensing';
import { indexedThrough } from './search-index.js';
import type { TimeRange } from './time-range.js';

export interface DecisionFilter extends TimeRange {
  subject?: string | undefined;
  asset?: string | undefined;
  agreement?: string | undefined;
  granted?: boolean | undefined;
}

/** How many positions one page looks at, where no index narrows the search. */
const UNINDEXED_SPAN = 200_000;

/** Positions from `first` to `last`, both included. */
export interface PositionRange {
  first: number;
  last: number;
  /** The search covers the events up to this position. */
  indexedThrough: number;
  /** The search covers the events from this position. Earlier ones are pruned. */
  retainedFrom: number;
}

export async function positionsOf(db: Queryable, { fromMs, toMs }: TimeRange): Promise<PositionRange> {
  const through = await indexedThrough(db);
  const horizon = await readHorizon(db);
  const retainedFrom = horizon.position + 1;
  const firstFrom = async (timeMs: number): Promise<number> =>
    timeMs <= horizon.timeMs
      ? retainedFrom
      : Math.max(retainedFrom, await logOn(db).firstPositionFrom(timeMs, through));
  const last = toMs === undefined ? through : (await firstFrom(toMs)) - 1;
  return { first: await firstFrom(fromMs ?? 0), last, indexedThrough: through, retainedFrom };
}

/** One page, by position, so that events which share a time or arrive meanwhile never shift it. */
export async function searchDecisions(
  db: Queryable,
  filter: DecisionFilter,
  range: PositionRange,
  { order, after, limit }: OrderedPage,
  span = UNINDEXED_SPAN,
): Promise<{ events: DecisionEvent[]; next: number | null }> {
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const conditions = [`position BETWEEN ${bind(range.first)} AND ${bind(range.last)}`];
  if (after !== undefined) conditions.push(`position ${order === 'asc' ? '>' : '<'} ${bind(after)}`);
  if (filter.subject !== undefined) conditions.push(`subject = ${bind(filter.subject)}`);
  if (filter.asset !== undefined) conditions.push(`asset = ${bind(filter.asset)}`);
  if (filter.granted !== undefined) conditions.push(`reason ${filter.granted ? '=' : '<>'} 'permitted'`);
  let lookedThrough: number | null = null;
  if (filter.agreement !== undefined) {
    const id = bind(filter.agreement);
    const [record] = filter.granted ? [] : await readAgreements(db, [filter.agreement]);
    // A refusal is indexed by its asset, and a grant by its agreement too.
    if (record && !record.agreement.collection && !record.agreement.anyAsset)
      conditions.push(`asset = ${bind(record.asset)}`);
    else if (record && (filter.subject ?? filter.asset) === undefined) {
      lookedThrough = endOfSpan(range, order, after, span);
      if (lookedThrough !== null) conditions.push(`position ${order === 'asc' ? '<=' : '>='} ${bind(lookedThrough)}`);
    }
    conditions.push(
      record ? `${id} = ANY(string_to_array(agreements, chr(9)))` : `agreements = ${id} AND policy IS NOT NULL`,
    );
  }
  const { rows } = await db.query<{ position: number }>(
    `SELECT position FROM projection.decisions WHERE ${conditions.join(' AND ')}
     ORDER BY position ${order} LIMIT ${bind(limit + 1)}`,
    values,
  );
  const { lines } = await logOn(db).linesAt(rows.slice(0, limit).map(({ position }) => position));
  const events = lines.map(({ line }) => parseEventLine(line) as DecisionEvent);
  return { events, next: rows.length > lines.length ? (lines.at(-1)?.position ?? null) : lookedThrough };
}

/** The last of `span` positions in a page's order, or null where the range ends first. */
function endOfSpan(
  { first, last }: PositionRange,
  order: 'asc' | 'desc',
  after: number | undefined,
  span: number,
): number | null {
  const end = order === 'asc' ? Math.max(after ?? 0, first - 1) + span : Math.min(after ?? Infinity, last + 1) - span;
  return (order === 'asc' ? end < last : end > first) ? end : null;
}
