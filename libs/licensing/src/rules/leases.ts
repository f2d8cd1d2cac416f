import { leaseOf, renewalFailure, show, subjectCoveredUntilMs, type LeaseTerms } from '#accpl';
import type { LicenseRequest } from '../events/decision.js';
import { binds, type EventData } from '../events/events.js';
import { endOf, timeOf } from '../events/times.js';
import { needLicense, needRenewal } from '../state/evolve-licenses.js';
import { FOREVER_MS, type GrantRecord, type Lease } from '../state/records.js';
import { refuseAmbiguousValues } from './ambiguity.js';
import { excludes, permittedUntilMs, tokenExpiry, type Asking, type PolicyOf } from './ends.js';
import { askGuards } from './guards.js';
import { needGuards } from './needs.js';
import { Rejection } from './rejection.js';
import { isToken, requireRole, requireVisible, type Asker } from './rights.js';
import type { Decided, Rule, Turn } from './turn.js';

export type UnrecordedRefusal = EventData['RenewalRefused'] & { readonly time: string };
type Grounds = Omit<EventData['RenewalRefused'], 'license'>;
type RenewalDecided = Decided<'LicenseRenewed' | 'RenewalRefused', UnrecordedRefusal>;

const LEAST_RENEWAL_GAP_MS = 60_000;

function requireHolder(turn: Turn, by: Asker, id: string): void {
  if (!isToken(by)) requireRole(by, ['platform']);
  requireVisible(turn, by, id);
}

function openLease({ state, nowMs }: Turn, id: string): Lease | undefined {
  if (state.isGone(id, nowMs)) return undefined;
  const grant = state.grant(id);
  if (!grant || grant.leaseEndsMs === null) throw new Rejection('not_a_lease', `License ${show(id)} is not a lease.`);
  return state.openLeaseOf(grant, nowMs);
}

export function releaseLease(id: string): Rule<Decided<'LeaseReleased', true>, Asker> {
  return {
    needs: (state) => needLicense(state, id),
    authorize: (turn, by) => requireHolder(turn, by, id),
    decide(turn, by) {
      const agreement = openLease(turn, id)?.agreement;
      if (agreement === undefined) return { unchanged: true };
      return {
        type: 'LeaseReleased',
        data: isToken(by) ? { agreement, byToken: true, license: id } : { agreement, license: id },
      };
    },
  };
}

/**
 * Judges the original request again, under the agreement's present version, and charges nothing. A viewer must not
 * grow the ledger at will: by token, a refusal is not recorded, and renewals must be some time apart.
 */
export function renewLease(id: string): Rule<RenewalDecided, Asker> {
  return {
    needs(state, nowMs) {
      const grant = needRenewal(state, id);
      if (!grant) return;
      const { request } = grant;
      const candidates = state.candidates(request.asset, request.subject, nowMs);
      const { agreement } = candidates.find((each) => each.id === grant.agreement) ?? {};
      const policy = agreement?.policies.find((each) => each.id === grant.policy);
      if (agreement && policy) renewalFailure(agreement, policy, state.environment(grant.agreement), request, nowMs);
      needGuards({ state, request, nowMs, candidates });
    },
    authorize: (turn, by) => requireHolder(turn, by, id),
    decide: (turn, by) => decideRenewal(turn, id, isToken(by)),
  };
}

function decideRenewal(turn: Turn, id: string, byToken: boolean): RenewalDecided {
  const { state, nowMs, rules, kid } = turn;
  const refuse = (grounds: Grounds): RenewalDecided => {
    const data = { license: id, ...grounds };
    return byToken ? { unchanged: { ...data, time: timeOf(nowMs) } } : { type: 'RenewalRefused', data };
  };
  const lease = openLease(turn, id);
  if (!lease)
    return refuse({ reason: 'lease_ended', why: 'the lease has lapsed, or was released, replaced or refunded' });

  const request = lease.request.replaces === undefined ? lease.request : withoutReplaces(lease.request);
  const asking = { state, request, nowMs, candidates: state.candidates(request.asset, request.subject, nowMs) };
  const renewal = judgeRenewal(asking, lease);
  if ('reason' in renewal) return refuse(renewal);
  if (rules)
    refuseAmbiguousValues(asking, (candidates) => !('reason' in judgeRenewal({ ...asking, candidates }, lease)));

  const { record, policy, terms } = renewal;
  if (byToken) requireGap(turn, lease, terms.termMs);
  const leaseEndsMs = Math.max(lease.endsMs, Math.min(nowMs + terms.termMs, lease.timeMs + terms.maxMs, FOREVER_MS));
  const endsAt = endOf(Math.min(leaseEndsMs, permittedUntilMs(asking, renewal), renewal.guardedUntilMs));
  const license = {
    expiresAt: tokenExpiry(turn, endsAt),
    id,
    kid,
    leaseEndsAt: endOf(leaseEndsMs),
    ...(terms.offline && { offline: terms.offline }),
  };
  const extended = binds('renewalSaysExtended', rules) ? leaseEndsMs > lease.endsMs : undefined;
  const data = {
    agreement: record.id,
    byToken: byToken || undefined,
    endsAt,
    extended,
    license,
    policy: policy.id,
    request,
  };
  return { type: 'LicenseRenewed', data };
}

function withoutReplaces({ replaces, ...request }: LicenseRequest): LicenseRequest {
  return request;
}

/** The policy that still gives an open lease, or why none does. */
function judgeRenewal(
  asking: Asking,
  grant: GrantRecord,
): (PolicyOf & { terms: LeaseTerms; guardedUntilMs: number }) | Grounds {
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
  if (why !== undefined) return { reason: 'prerequisite_failed', why };
  const { refusing, endsMs = Infinity } = askGuards(asking, 'renewal') ?? {};
  if (refusing) return { guard: refusing.guard, reason: 'prerequisite_failed', why: refusing.why };
  return { record, policy, environment, terms, guardedUntilMs: endsMs };
}

/** At most a third of the term and of the token's life, so that a player can always renew in time. */
function requireGap({ nowMs, rules }: Turn, { renewedMs, tokenEndsMs }: Lease, termMs: number): void {
  const tokenLifeMs = binds('gapFollowsToken', rules) ? tokenEndsMs - renewedMs : Infinity;
  const waitMs = renewedMs + Math.min(LEAST_RENEWAL_GAP_MS, termMs / 3, tokenLifeMs / 3) - nowMs;
  if (waitMs <= 0) return;
  const retryAfter = Math.ceil(waitMs / 1000);
  throw new Rejection('rate_limited', `A token may renew this lease again in ${retryAfter} s.`, { retryAfter });
}
