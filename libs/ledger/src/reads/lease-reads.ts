import { sql } from 'kysely';
import { parseEventLine, type LedgerEvent } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import { logOn } from '../log/event-log.js';

/** Each has an index that goes on by the lease's end. The narrowest comes first. */
const INDEXED = ['subject', 'asset', 'agreement', 'client'] as const;

export type LeaseFilter = Partial<Record<(typeof INDEXED)[number], string>> & { readonly assetPrefix?: string | null };

/** A lease's place in a list. */
export interface LeaseCursor {
  readonly endsMs: number;
  readonly position: number;
}

export type OpenLease = LeaseCursor & { readonly grant: LedgerEvent<'LicenseGranted'> };

/** The soonest to end comes first, so no lapsed lease is ever read. A page also ends by size. */
export async function listOpenLeases(
  db: Queryable,
  filter: LeaseFilter,
  { nowMs, after, limit }: { nowMs: number; after?: LeaseCursor; limit: number },
): Promise<{ leases: OpenLease[]; hasMore: boolean }> {
  const start = after && after.endsMs > nowMs ? after : { endsMs: nowMs, position: Number.MAX_SAFE_INTEGER };
  let select = kyselyOn(db)
    .selectFrom('projection.leases')
    .select(['ends_ms as endsMs', 'position'])
    .where((eb) => eb(eb.refTuple('ends_ms', 'position'), '>', eb.tuple(start.endsMs, start.position)))
    .orderBy('ends_ms')
    .orderBy('position')
    .limit(limit + 1);
  INDEXED.filter((column) => filter[column] !== undefined).forEach((column, rank) => {
    // Only the narrowest may use its index, whatever the statistics say.
    select = select.where(rank === 0 ? sql.ref(column) : sql`(${sql.ref(column)} || '')`, '=', filter[column]);
  });
  if (filter.assetPrefix) select = select.where(sql<boolean>`starts_with(asset || '', ${filter.assetPrefix})`);
  const rows = await select.execute();
  const { lines } = await logOn(db).linesAt(rows.slice(0, limit).map(({ position }) => position));
  const leases = rows.flatMap((row, index) => {
    const line = lines[index]?.line;
    return line === undefined ? [] : { ...row, grant: parseEventLine(line) as LedgerEvent<'LicenseGranted'> };
  });
  return { leases, hasMore: rows.length > leases.length };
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
    .where('ends_ms', '>', nowMs)
    .execute();
}
