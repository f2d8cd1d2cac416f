import type { Queryable } from '#ledger';
import { positionsOf, type PositionRange } from './decision-search.js';
import { DAY_MS } from './time-range.js';

export interface DecisionStats extends Pick<PositionRange, 'indexedThrough' | 'retainedFrom'> {
  from: string;
  to: string;
  bucketMs: number;
  /** Every bucket of the span, the empty ones too. */
  buckets: { time: string; granted: number; refused: number; refunded: number }[];
  /** A refund counts when it is made. */
  refunded: number;
  /** Why requests were refused, commonest first. */
  reasons: { reason: string; count: number }[];
  /** The assets with the most decisions. */
  assets: { asset: string; count: number }[];
}

const MAX_BUCKETS = 120;
const TOP_ASSETS = 10;
const BUCKET_SIZES_MS = [1, 5, 15, 60, 300, 900, 3600, 21_600].map((seconds) => seconds * 1000);

export async function decisionStats(db: Queryable, fromMs: number, toMs: number): Promise<DecisionStats> {
  const { first, last, indexedThrough, retainedFrom } = await positionsOf(db, { fromMs, toMs });
  const leastMs = (toMs - fromMs) / MAX_BUCKETS;
  const bucketMs = BUCKET_SIZES_MS.find((sizeMs) => sizeMs >= leastMs) ?? Math.ceil(leastMs / DAY_MS) * DAY_MS;
  const startMs = Math.floor(fromMs / bucketMs) * bucketMs;
  const inRange = 'FROM projection.decisions WHERE position BETWEEN $1 AND $2';

  const counts = await db.query<{ bucket: number; reason: string; count: number }>(
    `SELECT (time_ms - $3) / $4 AS bucket, reason, count(*) ${inRange} GROUP BY 1, 2`,
    [first, last, startMs, bucketMs],
  );
  const assets = await db.query<{ asset: string; count: number }>(
    `SELECT asset, count(*) ${inRange} GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${TOP_ASSETS}`,
    [first, last],
  );
  const refunds = await db.query<{ bucket: number; count: number }>(
    'SELECT (time_ms - $3) / $4 AS bucket, count(*) FROM projection.refunds WHERE position BETWEEN $1 AND $2 GROUP BY 1',
    [first, last, startMs, bucketMs],
  );
  const refundsIn = new Map(refunds.rows.map(({ bucket, count }) => [bucket, count]));

  const buckets = Array.from({ length: Math.ceil((toMs - startMs) / bucketMs) }, (_, index) => ({
    time: new Date(startMs + index * bucketMs).toISOString(),
    granted: 0,
    refused: 0,
    refunded: refundsIn.get(index) ?? 0,
  }));
  const refusals = new Map<string, number>();
  for (const { bucket, reason, count } of counts.rows) {
    const tally = buckets[bucket];
    if (tally) tally[reason === 'permitted' ? 'granted' : 'refused'] += count;
    if (reason !== 'permitted') refusals.set(reason, (refusals.get(reason) ?? 0) + count);
  }
  const reasons = [...refusals]
    .map(([reason, count]) => ({ reason, count }))
    .sort((a, b) => b.count - a.count || (a.reason < b.reason ? -1 : 1));
  const span = { from: new Date(fromMs).toISOString(), to: new Date(toMs).toISOString() };
  const refunded = refunds.rows.reduce((sum, { count }) => sum + count, 0);
  return { ...span, bucketMs, buckets, refunded, reasons, assets: assets.rows, indexedThrough, retainedFrom };
}
