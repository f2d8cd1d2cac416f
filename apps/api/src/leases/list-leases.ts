import type pg from 'pg';
import { z } from 'zod';
import { fieldError } from '#accpl';
import { decodeCursor, encodeCursor, listOpenLeases } from '#ledger';
import type { LeaseCursor, OpenLease, Page, Reader } from '#ledger';
import { endOf, reachesSubject, reachOf, requireAsset, requireSubject, timeOf, type ApiKey } from '#licensing';
import { integerSchema } from '../http/schema.pipe.js';
import type { LeasesQuery, LeaseView } from './leases.schemas.js';

export async function leasePage(
  pool: pg.Pool,
  reader: Reader,
  by: ApiKey,
  query: LeasesQuery,
): Promise<Page<LeaseView>> {
  const { after, limit, ...asked } = query;
  if (asked.asset !== undefined) requireAsset(by, asked.asset);
  requireSubject(by, asked.subject);
  const { client, assetPrefix } = reachOf(by);
  const filter = { ...asked, assetPrefix, ...(client && { client }) };
  // Leases lapse by the ledger's clock, not by this process's.
  const nowMs = await reader.ask({ needs: () => undefined, read: (turn) => turn.nowMs });
  const { leases, hasMore } = await listOpenLeases(pool, filter, { nowMs, after: cursorOf(after), limit });
  const last = hasMore ? leases.at(-1) : undefined;
  const items = leases.filter(({ request }) => reachesSubject(by, request.subject)).map(leaseView);
  return { items, next: last ? encodeCursor([last.endsMs, last.position]) : null };
}

function cursorOf(after: string | undefined): LeaseCursor | undefined {
  if (after === undefined) return undefined;
  const place = decodeCursor(after, z.tuple([integerSchema(0), integerSchema(0)]));
  if (!place) throw fieldError('after', "is not valid. It must be an earlier page's `next`.");
  return { endsMs: place[0], position: place[1] };
}

function leaseView({ id, request, agreement, policy, timeMs, endsMs }: OpenLease): LeaseView {
  return { id, request, agreement, policy, time: timeOf(timeMs), leaseEndsAt: endOf(endsMs) };
}
