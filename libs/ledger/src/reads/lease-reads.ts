import { sql, type RawBuilder } from 'kysely';
import { LIMITS } from '#accpl';
import { records, type Lease } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';

/** Each has an index, which goes on by the hour of the lease's end. The narrowest comes first. */
const INDEXED = ['subject', 'asset', 'agreement', 'client'] as const;
/** Up to this many leases are sorted. Where more match, they lie close enough in the order of all ends. */
const MOST_SORTED = 5000;

export type LeaseFilter = Partial<Record<(typeof INDEXED)[number], string>> & { readonly assetPrefix?: string | null };

/** A lease's place in a list. */
export interface LeaseCursor {
  readonly endsMs: number;
  readonly position: number;
}

export type OpenLease = Pick<Lease, 'id' | 'request' | 'agreement' | 'policy' | 'timeMs' | 'endsMs' | 'position'>;

/** The soonest to end comes first. A page also ends by size. */
export async function listOpenLeases(
  db: Queryable,
  filter: LeaseFilter,
  { nowMs, after, limit }: { nowMs: number; after?: LeaseCursor; limit: number },
): Promise<{ leases: OpenLease[]; hasMore: boolean }> {
  const start = after && after.endsMs > nowMs ? after : { endsMs: nowMs, position: Number.MAX_SAFE_INTEGER };
  const given = INDEXED.filter((column) => filter[column] !== undefined);
  const matches = given.map((column) => sql`${sql.ref(column)} || '' = ${filter[column]}`);
  const { rows } = await sql<OpenLease & { bytesBefore: number }>`
    SELECT *, sum(octet_length(request::text)) OVER (ORDER BY "endsMs", position) - octet_length(request::text) AS "bytesBefore"
    FROM (
      SELECT id, request::json, agreement, policy, time_ms AS "timeMs", ends_ms AS "endsMs", position
      FROM (${await inOrder(db, filter, given, start)} OFFSET 0) ends (end_ms, lease),
        LATERAL (SELECT * FROM projection.leases WHERE position = lease AND ends_ms = end_ms OFFSET 0) leases
      WHERE ${sql.join([sql`starts_with(asset, ${filter.assetPrefix ?? ''})`, ...matches], sql` AND `)}
      ORDER BY end_ms, lease LIMIT ${limit + 1}) page
    ORDER BY "endsMs", position`.execute(kyselyOn(db));
  const leases = rows.slice(0, limit).filter(({ bytesBefore }) => bytesBefore < LIMITS.bodyBytes);
  return { leases, hasMore: rows.length > leases.length };
}

/** Ends and their leases, from `start` on: of the first filter that leaves few, or else every end that a lease has had. */
async function inOrder(
  db: Queryable,
  filter: LeaseFilter,
  given: readonly (typeof INDEXED)[number][],
  start: LeaseCursor,
): Promise<RawBuilder<unknown>> {
  const onward = sql`(${start.endsMs}, ${start.position})`;
  for (const column of given) {
    const few = sql`SELECT ends_ms, position FROM projection.leases
      WHERE ${sql.ref(column)} = ${filter[column]} AND ends_hour >= ${records.hourOf(start.endsMs)} LIMIT ${MOST_SORTED + 1}`;
    const { rows } = await sql`SELECT FROM (${few}) few OFFSET ${MOST_SORTED}`.execute(kyselyOn(db));
    if (rows.length === 0) return sql`SELECT * FROM (${few}) few WHERE (ends_ms, position) > ${onward} ORDER BY 1, 2`;
  }
  return sql`SELECT ends_ms, lease FROM projection.stream_events
    WHERE lease IS NOT NULL AND (ends_ms, lease) > ${onward} ORDER BY 1, 2`;
}

/** The policies from which a subject has an open lease, on any asset. */
export function listHeldPolicies(
  db: Queryable,
  subject: string,
  nowMs: number,
): Promise<{ agreement: string; policy: string }[]> {
  return kyselyOn(db)
    .selectFrom('projection.leases')
    .select(['agreement', 'policy'])
    .distinct()
    .where('subject', '=', subject)
    .where('ends_hour', '>=', records.hourOf(nowMs))
    .where('ends_ms', '>', nowMs)
    .execute();
}
