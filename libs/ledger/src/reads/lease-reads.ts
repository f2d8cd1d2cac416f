import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type pg from 'pg';
import { LIMITS } from '#accpl';
import { records, type Lease } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import type { Tables } from '../tables.js';
import { alongIndexes } from './along-indexes.js';

/**
 * Each has an index, which goes on by the hour of the lease's end. The first that leaves few is used, or else the last,
 * so that a platform sorts only its own leases.
 */
const INDEXED = ['subject', 'asset', 'agreement', 'client'] as const;
const FEW = 500;
const ENDS_PER_ITEM = 10;

type Indexed = (typeof INDEXED)[number];
export type LeaseFilter = Partial<Record<Indexed, string>> & { readonly assetPrefix?: string | null };

/** A lease's place in a list. */
export interface LeaseCursor {
  readonly endsMs: number;
  readonly position: number;
}

export type OpenLease = Pick<Lease, 'id' | 'request' | 'agreement' | 'policy' | 'timeMs' | 'endsMs' | 'position'>;

type LeaseRow = OpenLease & { bytesBefore: number };

/** The soonest to end comes first. A page also ends by size. */
export async function listOpenLeases(
  pool: pg.Pool,
  filter: LeaseFilter,
  { nowMs, after, limit }: { nowMs: number; after?: LeaseCursor; limit: number },
): Promise<{ leases: OpenLease[]; hasMore: boolean }> {
  const start = after && after.endsMs > nowMs ? after : { endsMs: nowMs, position: Number.MAX_SAFE_INTEGER };
  const rows = await alongIndexes(pool, (db) => readLeases(db, filter, start, limit + 1));
  const leases = rows.slice(0, limit).filter(({ bytesBefore }) => bytesBefore < LIMITS.bodyBytes);
  return { leases, hasMore: rows.length > leases.length };
}

async function readLeases(db: Queryable, filter: LeaseFilter, start: LeaseCursor, count: number): Promise<LeaseRow[]> {
  const onward = sql`(${start.endsMs}, ${start.position})`;
  const given = INDEXED.filter((column) => filter[column] !== undefined);
  const matches = given.map((column) => sql`${sql.ref(column)} || '' = ${filter[column]}`);
  const isWanted = sql.join([sql`starts_with(asset, ${filter.assetPrefix ?? ''})`, ...matches], sql` AND `);
  const run = async <Row>(query: RawBuilder<Row>): Promise<Row[]> => (await query.execute(kyselyOn(db))).rows;
  const indexed = (column: Indexed): RawBuilder<unknown> => sql`SELECT * FROM projection.leases
    WHERE ${sql.ref(column)} = ${filter[column]} AND ends_hour >= ${records.hourOf(start.endsMs)}`;

  let few: Indexed | undefined;
  for (const column of given) {
    if (!few && (await run(sql`SELECT FROM (${indexed(column)}) few OFFSET ${FEW} LIMIT 1`)).length === 0) few = column;
  }
  const column = few ?? given.at(-1);
  // Every end that a lease has had is kept in order. Where many leases match, the next few ends often fill the page.
  const walked = sql`SELECT leases.* FROM (
      SELECT ends_ms, lease FROM projection.stream_events WHERE lease IS NOT NULL AND (ends_ms, lease) > ${onward}
      ORDER BY 1, 2 LIMIT ${column ? ENDS_PER_ITEM * count : null} OFFSET 0) ends,
    LATERAL (SELECT * FROM projection.leases WHERE position = lease AND ends_ms = ends.ends_ms OFFSET 0) leases
    WHERE ${isWanted} ORDER BY ends.ends_ms, lease`;
  const rows = few ? [] : await run(firstOf(walked, count));
  if (!column || rows.length === count) return rows;
  const sorted = sql`${indexed(column)} AND ${isWanted} AND (ends_ms, position) > ${onward}
    ORDER BY ends_hour, ends_ms, position`;
  return run(firstOf(sorted, count));
}

function firstOf(leases: RawBuilder<unknown>, count: number): RawBuilder<LeaseRow> {
  return sql`SELECT id, request::json, agreement, policy, time_ms AS "timeMs", ends_ms AS "endsMs", position,
      sum(octet_length(request)) OVER (ORDER BY ends_ms, position) - octet_length(request) AS "bytesBefore"
    FROM (${leases} LIMIT ${count}) page ORDER BY ends_ms, position`;
}

/** The policies from which a subject has an open lease, on any asset. */
export function listHeldPolicies(
  db: Queryable,
  subject: string,
  nowMs: number,
): Promise<{ agreement: string; policy: string }[]> {
  return openLeases(db, subject, nowMs).select(['agreement', 'policy']).distinct().execute();
}

export async function openLeasesOf(db: Queryable, subject: string, nowMs: number, limit: number): Promise<string[]> {
  const leases = await openLeases(db, subject, nowMs).select('id').limit(limit).execute();
  return leases.map(({ id }) => id);
}

function openLeases(
  db: Queryable,
  subject: string,
  nowMs: number,
): SelectQueryBuilder<Tables, 'projection.leases', object> {
  return kyselyOn(db)
    .selectFrom('projection.leases')
    .where('subject', '=', subject)
    .where('ends_hour', '>=', records.hourOf(nowMs))
    .where('ends_ms', '>', nowMs);
}
