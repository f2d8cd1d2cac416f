import { assetCoveredUntilMs, show, subjectCoveredUntilMs } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { LicenseRequest } from '../events/decision.js';
import { binds, type EventData, type EventDraft, type TokenEvent } from '../events/events.js';
import { licenseId } from '../events/license.js';
import { endOf, msOf, timeOf } from '../events/times.js';
import { heldPoliciesOf, unreliedLeases } from '../state/evolve-licenses.js';
import type { LedgerState } from '../state/ledger-state.js';
import { grantRecordOf, type AgreementRecord, type GrantRecord } from '../state/records.js';
import { refuseAmbiguousValues } from './ambiguity.js';
import { judge, type Judgment } from './decide.js';
import { tokenExpiry } from './ends.js';
import { Rejection } from './rejection.js';
import { requireAsset, requireRole, visibleGrant } from './rights.js';
import type { Turn, Unchanged } from './turn.js';

/** What a license takes from outside the ledger. */
export interface Minting {
  readonly randomHex: string;
  /** The generation of keys that signs. */
  readonly kid: string;
}

/** What a request would get. */
export function checkRequest(turn: Turn, by: ApiKey, request: LicenseRequest): Judgment {
  const { state, nowMs } = turn;
  requireAsset(by, request.asset);
  if (request.replaces !== undefined) visibleGrant(turn, by, request.replaces);
  const candidates = state.candidates(request.asset, request.subject, nowMs);
  const judgment = judge(state, request, nowMs, candidates);
  if (judgment.decision.granted && turn.rules) {
    const asking = { state, request, nowMs, candidates };
    refuseAmbiguousValues(asking, (others) => judge(state, request, nowMs, others).decision.granted);
  }
  return judgment;
}

export function requestLicense(
  turn: Turn,
  by: ApiKey,
  request: LicenseRequest,
  { randomHex, kid }: Minting,
): EventDraft<'LicenseGranted' | 'LicenseRefused'> {
  requireRole(by, ['platform']);
  const { decision, leaseEndsMs } = checkRequest(turn, by, request);
  if (!decision.granted) return { type: 'LicenseRefused', data: decision };
  const terms = { expiresAt: tokenExpiry(turn, decision.endsAt ?? null), id: licenseId(turn.position, randomHex), kid };
  const license = leaseEndsMs === undefined ? terms : { ...terms, leaseEndsAt: endOf(leaseEndsMs) };
  return { type: 'LicenseGranted', data: { ...decision, license } };
}

/** A repeated request must not hand out a token whose use or seat has been given back. */
export function requireStillGranted({ state, nowMs }: Turn, first: TokenEvent): void {
  const { id, expiresAt } = first.data.license;
  const { refunded, released } = state.marksOf(id);
  const advice = 'To ask again, use a new Idempotency-Key.';
  if (refunded) throw new Rejection('license_refunded', `License ${id} was refunded. ${advice}`, { licenseId: id });
  if (released)
    throw new Rejection('lease_ended', `Lease ${id} was released or replaced. ${advice}`, { licenseId: id });
  if (nowMs >= msOf(expiresAt)) return;
  // No token outlasts the leases that it rests on, so if one is missing it was ended early.
  const grant = first.type === 'LicenseGranted' ? grantRecordOf(first) : state.grant(id);
  if (grant && unheldPolicy(state, grant, nowMs) !== undefined) {
    throw new Rejection('lease_ended', `The lease behind license ${id} has ended. ${advice}`, { licenseId: id });
  }
}

/** A policy that the grant `holds`, and from which its subject has no open lease. */
function unheldPolicy(state: LedgerState, grant: GrantRecord, nowMs: number): string | undefined {
  const { subject, asset } = grant.request;
  const facts = state.environment(grant.agreement);
  return heldPoliciesOf(state, grant).find((id) => facts.heldUntilMs?.(id, subject, asset, nowMs) === undefined);
}

export function refundLicense(
  turn: Turn,
  by: ApiKey,
  id: string,
): EventDraft<'LicenseRefunded'> | Unchanged<EventData['LicenseRefunded']> {
  requireRole(by, ['platform']);
  const grant = visibleGrant(turn, by, id);
  const { agreement, policy, request } = grant;
  const data = { license: id, agreement, policy, subject: request.subject, quantity: request.quantity };
  if (turn.state.marksOf(id).refunded) return { unchanged: data };
  if (by.role !== 'admin') requireRefundable(turn, grant);
  return { type: 'LicenseRefunded', data };
}

function requireRefundable({ state, nowMs, rules }: Turn, { id, timeMs }: GrantRecord): void {
  const { keyDelivered, reliedOn } = state.marksOf(id);
  if (keyDelivered) {
    throw new Rejection('content_key_delivered', 'A content key was delivered, so only an admin can refund this.');
  }
  if (reliedOn)
    throw new Rejection('lease_relied_on', 'Another license relied on this lease, so only an admin can refund it.');
  const closedMs = timeMs + (rules?.refundWindowMs ?? Infinity);
  if (nowMs >= closedMs) {
    throw new Rejection(
      'refund_window_closed',
      `The time for a refund ended at ${timeOf(closedMs)}. An admin still can.`,
    );
  }
}

/** The grant behind a token, while any of its tokens is unexpired. An ended lease is the caller's to answer for. */
export function grantOfToken(turn: Turn, id: string): GrantRecord {
  const grant = visibleGrant(turn, 'token', id);
  const lease = turn.state.openLeaseOf(grant, turn.nowMs);
  const endsMs = grant.leaseEndsMs === null ? grant.expiresMs : (lease?.tokenEndsMs ?? Infinity);
  if (turn.nowMs >= endsMs) throw new Rejection('license_expired', 'The license has expired.');
  return grant;
}

/** Every delivery must pass. Only a license's first is an event, and one that is the first to rely on some lease. */
export function deliverKeys(
  turn: Turn,
  id: string,
  kids: readonly string[],
): EventDraft<'ContentKeyDelivered'> | Unchanged<true> {
  const { state, nowMs } = turn;
  const grant = grantOfToken(turn, id);
  const { action } = grant.request;
  const { refunded, keyDelivered } = state.marksOf(id);
  if (action !== 'play') throw new Rejection('not_a_play_license', `The license is to ${show(action)}, not to play.`);
  if (refunded) throw new Rejection('license_refunded', 'The license was refunded.');
  const record = state.agreement(grant.agreement);
  if (record?.status !== 'active') throw new Rejection('agreement_revoked', "The license's agreement was revoked.");
  if (grant.leaseEndsMs !== null && !state.openLeaseOf(grant, nowMs)) {
    throw new Rejection('lease_ended', "The license's lease has ended.");
  }
  const policy = unheldPolicy(state, grant, nowMs);
  if (policy !== undefined) {
    throw new Rejection('lease_ended', `The license rests on a lease from policy ${show(policy)}, and none is open.`);
  }
  if (binds('deliveryNeedsCoverage', turn.rules)) requireCovered(turn, record, grant.request);
  const reliesAnew =
    binds('everyUseRelies', turn.rules) && unreliedLeases(state, grant, heldPoliciesOf(state, grant), nowMs).length > 0;
  return keyDelivered && !reliesAnew
    ? { unchanged: true }
    : { type: 'ContentKeyDelivered', data: { license: id, kids } };
}

function requireCovered({ state, nowMs }: Turn, { id, agreement }: AgreementRecord, request: LicenseRequest): void {
  const facts = state.environment(id);
  const lacksAsset = assetCoveredUntilMs(agreement, facts, request.asset, nowMs) === undefined;
  if (!lacksAsset && subjectCoveredUntilMs(agreement, facts, request.subject, nowMs) !== undefined) return;
  throw new Rejection(
    'no_longer_covered',
    `The license's agreement no longer covers its ${lacksAsset ? 'asset' : 'subject'}.`,
  );
}
