// What events do to licenses and leases.
import type { Policy } from '#accpl';
import { binds, type EventData, type LedgerEvent, type LicenseTerms } from '../events/events.js';
import { msOf } from '../events/times.js';
import { addUses, bucketsOf, enterInMeters } from './evolve-uses.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { NO_ROWS } from './record-store.js';
import * as records from './records.js';
import type { GrantRecord } from './records.js';
import { addSeats } from './seats.js';

/** The policies whose leases this one needs. */
export function heldPolicies(policy: Policy | undefined): readonly string[] {
  if (!policy?.prerequisite.some(({ type }) => type === 'holds')) return NO_ROWS;
  return policy.prerequisite.flatMap((constraint) => (constraint.type === 'holds' ? constraint.policy : []));
}

export function heldPoliciesOf(state: LedgerState, granted: GrantRecord): readonly string[] {
  return heldPolicies(state.termsOf(granted)?.policies.find(({ id }) => id === granted.policy));
}

export function mark(state: LedgerState, id: string, marks: Partial<records.LicenseMarks>): void {
  state.put(records.licenses, { ...state.marksOf(id), id, ...marks });
}

export function grant(state: LedgerState, event: LedgerEvent<'LicenseGranted'>): void {
  const granted = records.grantRecordOf(event);
  const { agreement, policy, request, timeMs } = granted;
  if (event.data.replaced) release(state, event.data.replaced.license, timeMs);
  state.put(records.grants, granted);
  addUses(state, { agreement, subject: request.subject, policy }, request.quantity, timeMs);
  enterInMeters(state, granted, 1);
  rely(state, granted, heldPoliciesOf(state, granted), timeMs);
  if (granted.leaseEndsMs !== null) openLease(state, granted, granted.leaseEndsMs);
}

export function refund(state: LedgerState, data: EventData['LicenseRefunded'], nowMs: number): void {
  addUses(state, data, -data.quantity, nowMs);
  mark(state, data.license, { refunded: true });
  const granted = state.grant(data.license);
  if (!granted) return;
  enterInMeters(state, granted, -1);
  closeLease(state, granted, nowMs);
}

export function renew(state: LedgerState, { id, leaseEndsAt, expiresAt }: LicenseTerms, nowMs: number): void {
  const granted = state.grant(id);
  const lease = granted && state.openLeaseOf(granted, nowMs);
  if (!granted || !lease) return;
  const endsMs = records.leaseEndMs(leaseEndsAt);
  if (endsMs !== lease.endsMs) {
    moveSeats(state, granted, lease.endsMs, -1, nowMs);
    moveSeats(state, granted, endsMs, 1, nowMs);
  }
  const tokenEndsMs = Math.max(lease.tokenEndsMs, msOf(expiresAt));
  state.put(records.leases, { ...lease, endsMs, renewedMs: nowMs, tokenEndsMs });
  if (!binds('everyUseRelies', state.governance.rules)) return;
  // A renewal is judged under the present version.
  const policy = state.agreement(granted.agreement)?.agreement.policies.find((each) => each.id === granted.policy);
  rely(state, granted, heldPolicies(policy), nowMs);
}

export function deliver(state: LedgerState, id: string, nowMs: number): void {
  mark(state, id, { keyDelivered: true });
  const granted = binds('everyUseRelies', state.governance.rules) ? state.grant(id) : undefined;
  if (granted) rely(state, granted, heldPoliciesOf(state, granted), nowMs);
}

export function release(state: LedgerState, id: string, nowMs: number): void {
  const granted = state.grant(id);
  if (granted && closeLease(state, granted, nowMs)) mark(state, id, { released: true });
}

function leasesBeside(state: LedgerState, { agreement, request }: GrantRecord): readonly records.Lease[] {
  return state.rows(records.leases, keyOf(agreement, request.subject, request.asset));
}

/** The subject's open leases on the asset from some policies, on which nothing has relied yet. */
export function unreliedLeases(
  state: LedgerState,
  granted: GrantRecord,
  held: readonly string[],
  nowMs: number,
): records.Lease[] {
  if (held.length === 0) return [];
  return leasesBeside(state, granted).filter(
    ({ policy, endsMs, license }) => held.includes(policy) && nowMs < endsMs && !state.marksOf(license).reliedOn,
  );
}

function rely(state: LedgerState, granted: GrantRecord, held: readonly string[], nowMs: number): void {
  for (const { license } of unreliedLeases(state, granted, held, nowMs)) mark(state, license, { reliedOn: true });
}

function openLease(state: LedgerState, granted: GrantRecord, endsMs: number): void {
  const { agreement, request, position, id: license, policy, actor, timeMs, expiresMs } = granted;
  for (const lapsed of leasesBeside(state, granted).filter((lease) => lease.endsMs <= timeMs)) {
    state.remove(records.leases, lapsed);
    mark(state, lapsed.license, { leaseEndedMs: lapsed.endsMs });
  }
  const { subject, asset } = request;
  const times = { endsMs, renewedMs: timeMs, tokenEndsMs: expiresMs };
  state.put(records.leases, { agreement, subject, asset, position, license, policy, client: actor.client, ...times });
  moveSeats(state, granted, endsMs, 1, timeMs);
}

/** False where it was not open. */
function closeLease(state: LedgerState, granted: GrantRecord, nowMs: number): boolean {
  const lease = state.openLeaseOf(granted, nowMs);
  if (!lease) return false;
  state.remove(records.leases, lease);
  mark(state, granted.id, { leaseEndedMs: nowMs });
  moveSeats(state, granted, lease.endsMs, -1, nowMs);
  return true;
}

function moveSeats(state: LedgerState, granted: GrantRecord, endMs: number, sign: 1 | -1, nowMs: number): void {
  const { agreement, request } = granted;
  for (const [bucket, { type }] of bucketsOf(state, granted)) {
    if (type === 'atOnce') addSeats(state, { agreement, bucket, nowMs }, endMs, sign * request.quantity);
  }
}
