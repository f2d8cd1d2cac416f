// What events do to licenses and leases. Each `need…` names what its twin reads.
import { binds, type EventData, type LedgerEvent, type LicenseTerms } from '../events/events.js';
import { msOf } from '../events/times.js';
import { addUses, bucketsOf, enterInMeters, guardChargings, needMeters, needUses } from './evolve-uses.js';
import { noteInStream, type Charging } from './evolve-uses.js';
import { holdingOf, narrowerHoldings } from './holdings.js';
import type { Moment } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import * as records from './records.js';
import { SHARED, type GrantRecord, type Lease } from './records.js';
import { needHeld, rely } from './reliance.js';
import { addSeats, needSeats, pagedBuckets, takeSeats, type SeatBucket } from './seats.js';

export function needCharging(state: LedgerState, charging: Charging, isLease: boolean): void {
  const { agreement, policy, request } = charging;
  needUses(state, { agreement, subject: request.subject, policy });
  needMeters(state, charging);
  needHeld(state, charging);
  if (!isLease || !state.keeps(agreement, request.subject)) return;
  needSeats(state, holdingOf(agreement, policy, request));
  for (const holding of narrowerHoldings(state, charging)) needSeats(state, holding);
}

export function needGrant(state: LedgerState, granted: GrantRecord): void {
  needCharging(state, granted, granted.leaseEndsMs !== null);
  for (const charging of guardChargings(granted)) needMeters(state, charging);
}

export function grant(state: LedgerState, event: LedgerEvent<'LicenseGranted'>, moment: Moment): void {
  const granted = records.grantRecordOf(event);
  const { agreement, policy, request, timeMs, position } = granted;
  if (event.data.replaced) release(state, event.data.replaced.license, moment);
  noteInStream(state, agreement, SHARED, position);
  addUses(state, { agreement, subject: request.subject, policy }, request.quantity, timeMs);
  enterInMeters(state, granted, 1, position);
  for (const charging of guardChargings(granted)) enterInMeters(state, charging, 1, position);
  rely(state, granted, timeMs);
  if (granted.leaseEndsMs === null) state.add(records.grants, granted);
  else openLease(state, granted, granted.leaseEndsMs, event.data.license.offline === true);
}

/** A license, with what moving its lease's end reads. */
export function needLicense(state: LedgerState, id: string): GrantRecord | undefined {
  const granted = state.grant(id);
  state.isPruned(id);
  const lease = granted && state.leaseOf(granted);
  if (lease) for (const bucket of pagedBuckets(lease)) needSeats(state, bucket);
  return granted;
}

export function needRefund(state: LedgerState, id: string): void {
  const granted = needLicense(state, id);
  state.fateOf(id);
  if (granted) needGrant(state, granted);
}

export function refund(state: LedgerState, data: EventData['LicenseRefunded'], moment: Moment): void {
  noteInStream(state, data.agreement, SHARED, moment.position);
  addUses(state, data, -data.quantity, moment.nowMs);
  const keyDelivered = state.fateOf(data.license).keyDelivered && !state.isGone(data.license, moment.nowMs);
  state.put(records.licenses, { id: data.license, refunded: true, keyDelivered });
  const granted = state.grant(data.license);
  if (!granted) return;
  for (const charging of [granted, ...guardChargings(granted)]) enterInMeters(state, charging, -1, moment.position);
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

export function renew(state: LedgerState, { id, leaseEndsAt, expiresAt, offline }: LicenseTerms, moment: Moment): void {
  const { position, nowMs } = moment;
  const granted = state.grant(id);
  const lease = granted && state.openLeaseOf(granted, nowMs);
  if (!lease) return;
  const [endsMs, tokenEndsMs] = [records.leaseEndMs(leaseEndsAt), Math.max(lease.tokenEndsMs, msOf(expiresAt))];
  moveEnd(
    state,
    lease,
    { endsMs, renewedPosition: position, renewedMs: nowMs, tokenEndsMs, offline: offline === true },
    moment,
  );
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

function seatBuckets(state: LedgerState, charging: Charging): SeatBucket[] {
  const buckets: SeatBucket[] = [];
  for (const [bucket, { type, subject: owner = SHARED }] of bucketsOf(state, charging)) {
    if (type === 'atOnce') buckets.push({ agreement: charging.agreement, owner, bucket });
  }
  return buckets;
}

function openLease(state: LedgerState, granted: GrantRecord, endsMs: number, offline: boolean): void {
  const { position, id, timeMs, actor, request, agreement, version, policy, expiresMs, guards } = granted;
  const { subject, asset, quantity } = request;
  const [holding, own] = [holdingOf(agreement, policy, request), seatBuckets(state, granted)];
  const ofGuards = guards && guardChargings(granted).flatMap((charging) => seatBuckets(state, charging));
  const kept = [holding, ...own, ...(ofGuards ?? [])].filter((each) => state.keeps(each.agreement, each.owner));
  if (kept.length === 0) return;
  const isPaged = (bucket: SeatBucket): boolean => takeSeats(state, bucket, position, endsMs, quantity, timeMs);
  const paged = kept.filter(isPaged);
  if (paged[0] === holding) paged.push(...narrowerHoldings(state, granted).filter(isPaged));
  const guardSeats = ofGuards?.length ? ofGuards.map((each) => [each.agreement, each.owner] as const) : null;
  for (const [guard, owner] of guardSeats ?? []) noteInStream(state, guard, owner, position);
  // Written out, since a spread would give each lease a slow shape of its own.
  // prettier-ignore
  state.add(records.leases, {
    position, id, timeMs, actor, request, agreement, version, policy, expiresMs, leaseEndsMs: endsMs, guards,
    subject, asset, client: actor.client, endsMs, endsHour: records.hourOf(endsMs),
    renewedPosition: position, renewedMs: timeMs, tokenEndsMs: expiresMs, released: false, reliedOn: false, offline,
    pooled: own.some(({ owner }) => owner === SHARED), guardSeats,
    paged: paged.map(({ owner, bucket, agreement: of }): Lease['paged'][number] => (of === agreement ? [owner, bucket] : [owner, bucket, of])),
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
  for (const [guard, owner] of lease.guardSeats ?? []) noteInStream(state, guard, owner, position);
  for (const bucket of pagedBuckets(lease)) {
    addSeats(state, bucket, lease.endsMs, -request.quantity, nowMs);
    if (endsMs > nowMs) addSeats(state, bucket, endsMs, request.quantity, nowMs);
  }
}
