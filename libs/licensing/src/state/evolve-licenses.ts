// What events do to licenses and leases. Each `need…` names what its twin reads.
import { binds, type EventData, type LedgerEvent, type LicenseTerms } from '../events/events.js';
import { msOf } from '../events/times.js';
import { addUses, bucketsOf, enterInMeters, needMeters, needUses, noteInStream, type Charging } from './evolve-uses.js';
import { holdingOf } from './facts.js';
import type { Moment } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import * as records from './records.js';
import { SHARED, type GrantRecord, type Lease } from './records.js';
import { needHeld, rely } from './reliance.js';
import { addSeats, needSeats, takeSeats } from './seats.js';

export function needCharging(state: LedgerState, charging: Charging, isLease: boolean): void {
  const { agreement, policy, request } = charging;
  needUses(state, { agreement, subject: request.subject, policy });
  needMeters(state, charging);
  needHeld(state, charging);
  if (isLease && state.keeps(request.subject)) needSeats(state, holdingOf(agreement, policy, request));
}

export function grant(state: LedgerState, event: LedgerEvent<'LicenseGranted'>, moment: Moment): void {
  const granted = records.grantRecordOf(event);
  const { agreement, policy, request, timeMs, position } = granted;
  if (event.data.replaced) release(state, event.data.replaced.license, moment);
  noteInStream(state, agreement, SHARED, position);
  addUses(state, { agreement, subject: request.subject, policy }, request.quantity, timeMs);
  enterInMeters(state, granted, 1, position);
  rely(state, granted, timeMs);
  if (granted.leaseEndsMs === null) state.add(records.grants, granted);
  else openLease(state, granted, granted.leaseEndsMs);
}

/** A license, with what moving its lease's end reads. */
export function needLicense(state: LedgerState, id: string): GrantRecord | undefined {
  const granted = state.grant(id);
  state.isPruned(id);
  const paged = (granted && state.leaseOf(granted))?.paged ?? [];
  for (const [owner, bucket] of paged) needSeats(state, { agreement: granted?.agreement ?? '', owner, bucket });
  return granted;
}

export function needRefund(state: LedgerState, id: string): void {
  const granted = needLicense(state, id);
  state.fateOf(id);
  if (granted) needCharging(state, granted, granted.leaseEndsMs !== null);
}

export function refund(state: LedgerState, data: EventData['LicenseRefunded'], moment: Moment): void {
  noteInStream(state, data.agreement, SHARED, moment.position);
  addUses(state, data, -data.quantity, moment.nowMs);
  const keyDelivered = state.fateOf(data.license).keyDelivered && !state.isGone(data.license, moment.nowMs);
  state.put(records.licenses, { id: data.license, refunded: true, keyDelivered });
  const granted = state.grant(data.license);
  if (!granted) return;
  enterInMeters(state, granted, -1, moment.position);
  const lease = state.openLeaseOf(granted, moment.nowMs);
  if (lease) moveEnd(state, lease, { endsMs: moment.nowMs }, moment);
}

/** A renewal is judged under the agreement's present version. */
function asRenewed(state: LedgerState, { agreement, policy, request, timeMs }: GrantRecord): Charging {
  return { agreement, version: state.agreement(agreement)?.version ?? 0, policy, request, timeMs };
}

export function needRenewal(state: LedgerState, id: string): GrantRecord | undefined {
  const granted = needLicense(state, id);
  if (granted) needHeld(state, asRenewed(state, granted));
  return granted;
}

export function renew(state: LedgerState, { id, leaseEndsAt, expiresAt }: LicenseTerms, moment: Moment): void {
  const { position, nowMs } = moment;
  const granted = state.grant(id);
  const lease = granted && state.openLeaseOf(granted, nowMs);
  if (!lease) return;
  const [endsMs, tokenEndsMs] = [records.leaseEndMs(leaseEndsAt), Math.max(lease.tokenEndsMs, msOf(expiresAt))];
  moveEnd(state, lease, { endsMs, renewedPosition: position, renewedMs: nowMs, tokenEndsMs }, moment);
  if (binds('everyUseRelies', state.governance.rules)) rely(state, asRenewed(state, lease), nowMs);
}

export function release(state: LedgerState, id: string, moment: Moment): void {
  const granted = state.grant(id);
  const lease = granted && state.openLeaseOf(granted, moment.nowMs);
  if (lease) moveEnd(state, lease, { endsMs: moment.nowMs, released: true }, moment);
}

export function needDelivery(state: LedgerState, id: string): GrantRecord | undefined {
  const granted = state.grant(id);
  state.fateOf(id);
  if (granted) needHeld(state, granted);
  return granted;
}

export function deliver(state: LedgerState, id: string, nowMs: number): void {
  state.put(records.licenses, { ...state.fateOf(id), id, keyDelivered: true });
  const granted = state.grant(id);
  if (granted && binds('everyUseRelies', state.governance.rules)) rely(state, granted, nowMs);
}

function openLease(state: LedgerState, granted: GrantRecord, endsMs: number): void {
  const { position, id, timeMs, actor, request, agreement, version, policy, expiresMs } = granted;
  const { subject, asset, quantity } = request;
  const buckets = [holdingOf(agreement, policy, request)];
  for (const [bucket, { type, subject: owner = SHARED }] of bucketsOf(state, granted)) {
    if (type === 'atOnce') buckets.push({ agreement, owner, bucket });
  }
  const kept = buckets.filter(({ owner }) => state.keeps(owner));
  if (kept.length === 0) return;
  const paged = kept.filter((bucket) => takeSeats(state, bucket, position, endsMs, quantity, timeMs));
  // Written out, since a spread would give each lease a slow shape of its own.
  // prettier-ignore
  state.add(records.leases, {
    position, id, timeMs, actor, request, agreement, version, policy, expiresMs, leaseEndsMs: endsMs,
    subject, asset, client: actor.client, endsMs, endsHour: records.hourOf(endsMs),
    renewedPosition: position, renewedMs: timeMs, tokenEndsMs: expiresMs, released: false, reliedOn: false,
    pooled: buckets.some(({ owner }) => owner === SHARED), paged: paged.map(({ owner, bucket }) => [owner, bucket] as const),
  });
  state.add(records.streamEvents, { agreement, owner: subject, position, lease: position, endsMs });
}

function moveEnd(
  state: LedgerState,
  lease: Lease,
  change: Partial<Lease> & { endsMs: number },
  { position, nowMs }: Moment,
): void {
  const { agreement, subject, request } = lease;
  const { endsMs } = change;
  state.put(records.leases, { ...lease, ...change, endsHour: records.hourOf(endsMs) });
  if (endsMs === lease.endsMs) return;
  if (lease.pooled) noteInStream(state, agreement, SHARED, position);
  if (endsMs <= nowMs) noteInStream(state, agreement, subject, position);
  else state.add(records.streamEvents, { agreement, owner: subject, position, lease: lease.position, endsMs });
  for (const [owner, bucket] of lease.paged) {
    addSeats(state, { agreement, owner, bucket }, lease.endsMs, -request.quantity, nowMs);
    if (endsMs > nowMs) addSeats(state, { agreement, owner, bucket }, endsMs, request.quantity, nowMs);
  }
}
