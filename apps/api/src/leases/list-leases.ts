import type pg from 'pg';
import { listOpenLeases, type LeaseCursor, type OpenLease, type Page, type Reader } from '#ledger';
import { endOf, reachOf, requireAsset, timeOf, type ApiKey } from '#licensing';
import type { LeasesQuery, LeaseView } from './leases.schemas.js';

export async function leasePage(
  pool: pg.Pool,
  reader: Reader,
  by: ApiKey,
  query: LeasesQuery,
): Promise<Page<LeaseView>> {
  const { after, limit, ...asked } = query;
  if (asked.asset !== undefined) requireAsset(by, asked.asset);
  const { client, assetPrefix } = reachOf(by);
  const filter = { ...asked, assetPrefix, ...(client && { client }) };
  // Leases lapse by the ledger's clock, not by this process's.
  const nowMs = await reader.ask({ needs: () => undefined, read: (turn) => turn.nowMs });
  const { leases, hasMore } = await listOpenLeases(pool, filter, { nowMs, after: cursorOf(after), limit });
  const last = hasMore ? leases.at(-1) : undefined;
  return { items: leases.map(leaseView), next: last ? `${last.endsMs}_${last.position}` : null };
}

function cursorOf(after: string | undefined): LeaseCursor | undefined {
  const [endsMs, position = 0] = after?.split('_').map(Number) ?? [];
  return endsMs === undefined ? undefined : { endsMs, position };
}

function leaseView({ id, request, agreement, policy, timeMs, endsMs }: OpenLease): LeaseView {
  return { id, request, agreement, policy, time: timeOf(timeMs), leaseEndsAt: endOf(endsMs) };
}
