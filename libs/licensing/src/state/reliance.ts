// A lease that something has used, through `holds`, is no longer a platform's to refund.
import { heldValuesOf } from '#accpl';
import type { Charging } from './evolve-uses.js';
import { holdingOf, lastHeldMs, listedAlike, type Held } from './holdings.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import { leases, seatPages, type Lease, type SeatPage } from './records.js';
import { listedLeases, needSeats, pagedBuckets, pageOf } from './seats.js';

/** The leases that a grant needs, under the version that it names. */
function heldBy(state: LedgerState, grant: Charging): readonly Held[] {
  const own = state.termsOf(grant)?.policies.find(({ id }) => id === grant.policy)?.prerequisite;
  if (!own?.some(({ type }) => type === 'holds')) return NO_ROWS;
  const { agreement, request } = grant;
  return own.flatMap((each) =>
    each.type === 'holds'
      ? { agreement, policy: each.policy, request, values: each.per && heldValuesOf(each.per, request.context) }
      : [],
  );
}

export function needHeld(state: LedgerState, grant: Charging): void {
  for (const { agreement, policy, request, values } of heldBy(state, grant)) {
    needSeats(state, holdingOf(agreement, policy, request));
    if (values) needSeats(state, holdingOf(agreement, policy, request, values));
  }
}

function behind(state: LedgerState, held: Held, nowMs: number): { page: SeatPage; listed: Lease[] } {
  const page = pageOf(state, holdingOf(held.agreement, held.policy, held.request, held.values));
  return { page, listed: [...listedLeases(state, page, nowMs), ...listedAlike(state, held, nowMs)] };
}

/** A policy that the grant `holds`, and from which its subject has no open lease. */
export function unheldPolicy(state: LedgerState, grant: Charging, nowMs: number): string | undefined {
  return heldBy(state, grant).find((held) => lastHeldMs(state, held, nowMs) === 0)?.policy;
}

/** Whether using this license now would be the first use of some lease. */
export function reliesAnew(state: LedgerState, grant: Charging, nowMs: number): boolean {
  return heldBy(state, grant).some((held) => {
    const { page, listed } = behind(state, held, nowMs);
    return page.reliedThrough < page.lastPaged || listed.some(({ reliedOn }) => !reliedOn);
  });
}

export function rely(state: LedgerState, grant: Charging, nowMs: number): void {
  for (const held of heldBy(state, grant)) {
    const { page, listed } = behind(state, held, nowMs);
    if (page.reliedThrough < page.lastPaged) state.put(seatPages, { ...page, reliedThrough: page.lastPaged });
    for (const lease of listed) if (!lease.reliedOn) state.put(leases, { ...lease, reliedOn: true });
  }
}

/** Past a few at once on one asset, leases are not marked one by one: a use counts against all that came before it. */
export function isReliedOnInBulk(state: LedgerState, lease: Lease): boolean {
  return pagedBuckets(lease).some((bucket) => lease.position <= pageOf(state, bucket).reliedThrough);
}
