import { leaseOf, renewalFailure, show, subjectCoveredUntilMs, type LeaseTerms } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { RenewalRefusalReason } from '../events/decision.js';
import { binds, type EventData, type EventDraft } from '../events/events.js';
import { endOf } from '../events/times.js';
import { readAhead } from '../state/read-ahead.js';
import { FOREVER_MS, type GrantRecord, type Lease } from '../state/records.js';
import { refuseAmbiguousValues } from './ambiguity.js';
import { excludes, permittedUntilMs, tokenExpiry, type Asking, type PolicyOf } from './ends.js';
import { grantOfToken } from './licenses.js';
import { Rejection } from './rejection.js';
import { requireRole, visibleGrant } from './rights.js';
import type { Turn, Unchanged } from './turn.js';

/** An API key, or the lease's own token. */
export type LeaseHolder = ApiKey | 'token';

const LEAST_RENEWAL_GAP_MS = 60_000;

function leaseGrant(turn: Turn, by: LeaseHolder, id: string): GrantRecord {
  if (by !== 'token') requireRole(by, ['platform']);
  const grant = by === 'token' ? grantOfToken(turn, id) : visibleGrant(turn, by, id);
  if (grant.leaseEndsMs === null) throw new Rejection('not_a_lease', `License ${show(id)} is not a lease.`);
  return grant;
}

export function releaseLease(turn: Turn, by: LeaseHolder, id: string): EventDraft<'LeaseReleased'> | Unchanged<true> {
  const grant = leaseGrant(turn, by, id);
  if (!turn.state.openLeaseOf(grant, turn.nowMs)) return { unchanged: true };
  const data = { license: id, agreement: grant.agreement };
  return { type: 'LeaseReleased', data: by === 'token' ? { ...data, byToken: true } : data };
}

/**
 * Judges the original request again, under the agreement's present version, and charges nothing. A viewer must not
 * grow the ledger at will: by token, a refusal is not recorded, and renewals must be some time apart.
 */
export function renewLease(
  turn: Turn,
  by: LeaseHolder,
  id: string,
  kid: string,
): EventDraft<'LicenseRenewed' | 'RenewalRefused'> | Unchanged<EventData['RenewalRefused']> {
  const { state, nowMs } = turn;
  const grant = leaseGrant(turn, by, id);
  const refuse = (reason: RenewalRefusalReason, why: string): ReturnType<typeof renewLease> => {
    const data = { license: id, reason, why };
    return by === 'token' ? { unchanged: data } : { type: 'RenewalRefused', data };
  };
  const lease = state.openLeaseOf(grant, nowMs);
  if (state.isGuessing) readAhead(state, grant.request, nowMs, false);
  if (!lease) return refuse('lease_ended', 'the lease has lapsed, or was released, replaced or refunded');

  const { replaces, ...request } = grant.request;
  const asking = { state, request, nowMs, candidates: state.candidates(request.asset, request.subject, nowMs) };
  const renewal = judgeRenewal(asking, grant);
  if ('reason' in renewal) return refuse(renewal.reason, renewal.why);
  refuseAmbiguousValues(asking, (candidates) => !('reason' in judgeRenewal({ ...asking, candidates }, grant)));

  const { record, policy, terms } = renewal;
  if (by === 'token') requireGap(turn, lease, terms.termMs);
  const leaseEndsMs = Math.max(lease.endsMs, Math.min(nowMs + terms.termMs, grant.timeMs + terms.maxMs, FOREVER_MS));
  const endsAt = endOf(Math.min(leaseEndsMs, permittedUntilMs(asking, renewal)));
  const license = { expiresAt: tokenExpiry(turn, endsAt), id, kid, leaseEndsAt: endOf(leaseEndsMs) };
  const extended = binds('renewalSaysExtended', turn.rules) && { extended: leaseEndsMs > lease.endsMs };
  const data = { agreement: record.id, endsAt, ...extended, license, policy: policy.id, request };
  return { type: 'LicenseRenewed', data: by === 'token' ? { ...data, byToken: true } : data };
}

/** The policy that still gives an open lease, or why none does. */
function judgeRenewal(
  asking: Asking,
  grant: GrantRecord,
): (PolicyOf & { terms: LeaseTerms }) | { reason: RenewalRefusalReason; why: string } {
  const { state, request, nowMs, candidates } = asking;
  const rival = candidates.find((other) => excludes(asking, other, nowMs));
  if (rival) return { reason: 'exclusive', why: `agreement ${show(rival.id)} gives others the exclusive right` };

  const environment = state.environment(grant.agreement);
  const record = candidates.find((each) => each.id === grant.agreement);
  if (!record || subjectCoveredUntilMs(record.agreement, environment, request.subject, nowMs) === undefined) {
    return {
      reason: 'no_agreement',
      why: `agreement ${show(grant.agreement)} no longer covers this subject and asset`,
    };
  }
  const policy = record.agreement.policies.find((each) => each.id === grant.policy && each.action === request.action);
  const terms = policy && leaseOf(record.agreement, policy);
  if (!policy || !terms)
    return { reason: 'no_agreement', why: `policy ${show(grant.policy)} no longer gives this lease` };
  const why = renewalFailure(record.agreement, policy, environment, request, nowMs);
  return why === undefined ? { record, policy, environment, terms } : { reason: 'prerequisite_failed', why };
}

/** At most a third of the term and of the token's life, so that a player can always renew in time. */
function requireGap({ nowMs, rules }: Turn, { renewedMs, tokenEndsMs }: Lease, termMs: number): void {
  const tokenLifeMs = binds('gapFollowsToken', rules) ? tokenEndsMs - renewedMs : Infinity;
  const waitMs = renewedMs + Math.min(LEAST_RENEWAL_GAP_MS, termMs / 3, tokenLifeMs / 3) - nowMs;
  if (waitMs <= 0) return;
  const retryAfter = Math.ceil(waitMs / 1000);
  throw new Rejection('rate_limited', `A token may renew this lease again in ${retryAfter} s.`, { retryAfter });
}
