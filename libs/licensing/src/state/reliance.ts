// A lease that something has used, through `holds`, is no longer a platform's to refund.
import type { Policy } from '#accpl';
import type { Charging } from './evolve-uses.js';
import { holdingOf } from './facts.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import { leases, seatPages, type Lease, type SeatPage } from './records.js';
import { listedLeases, needSeats, pageOf, seatsTaken } from './seats.js';

/** The policies whose leases this one needs. */
export function heldPolicies(policy: Policy | undefined): readonly string[] {
  if (!policy?.prerequisite.some(({ type }) => type === 'holds')) return NO_ROWS;
  return policy.prerequisite.flatMap((constraint) => (constraint.type === 'holds' ? constraint.policy : []));
}

/** Under the version that it names. */
function heldPoliciesOf(state: LedgerState, grant: Charging): readonly string[] {
  return heldPolicies(state.termsOf(grant)?.policies.find(({ id }) => id === grant.policy));
}

export function needHeld(state: LedgerState, grant: Charging): void {
  for (const policy of heldPoliciesOf(state, grant))
    needSeats(state, holdingOf(grant.agreement, policy, grant.request));
}

function holdingsBehind(state: LedgerState, grant: Charging): SeatPage[] {
  return heldPoliciesOf(state, grant).map((policy) => pageOf(state, holdingOf(grant.agreement, policy, grant.request)));
}

/** A policy that the grant `holds`, and from which its subject has no open lease. */
export function unheldPolicy(state: LedgerState, grant: Charging, nowMs: number): string | undefined {
  const { agreement, request } = grant;
  return heldPoliciesOf(state, grant).find(
    (policy) => seatsTaken(state, holdingOf(agreement, policy, request), nowMs).used === 0,
  );
}

/** Whether using this license now would be the first use of some lease. */
export function reliesAnew(state: LedgerState, grant: Charging, nowMs: number): boolean {
  return holdingsBehind(state, grant).some(
    (page) => page.reliedThrough < page.lastPaged || listedLeases(state, page, nowMs).some(({ reliedOn }) => !reliedOn),
  );
}

export function rely(state: LedgerState, grant: Charging, nowMs: number): void {
  for (const page of holdingsBehind(state, grant)) {
    if (page.reliedThrough < page.lastPaged) state.put(seatPages, { ...page, reliedThrough: page.lastPaged });
    for (const lease of listedLeases(state, page, nowMs))
      if (!lease.reliedOn) state.put(leases, { ...lease, reliedOn: true });
  }
}

/** Past a few at once on one asset, leases are not marked one by one: a use counts against all that came before it. */
export function isReliedOnInBulk(state: LedgerState, lease: Lease): boolean {
  const holding = holdingOf(lease.agreement, lease.policy, lease);
  return (
    lease.paged.some(([, bucket]) => bucket === holding.bucket) &&
    lease.position <= pageOf(state, holding).reliedThrough
  );
}
