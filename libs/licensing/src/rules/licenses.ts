import { assetCoveredUntilMs, leaseOf, positiveOf, show, subjectCoveredUntilMs, usesAllowed } from '#accpl';
import type { LicenseRequest } from '../events/decision.js';
import { binds, type EventData } from '../events/events.js';
import { licenseId } from '../events/license.js';
import { endOf, timeOf } from '../events/times.js';
import { needDelivery, needRefund } from '../state/evolve-licenses.js';
import type { LedgerState } from '../state/ledger-state.js';
import type { GrantRecord } from '../state/records.js';
import { ANY_GUARD } from '../state/targets.js';
import { isReliedOnInBulk, reliesAnew, unheldPolicy } from '../state/reliance.js';
import { ambiguityOf, refuseAmbiguousValues } from './ambiguity.js';
import { asThoughReplaced, judge, type Judgment } from './decide.js';
import { tokenExpiry, type Asking } from './ends.js';
import { askGuards } from './guards.js';
import { coverageHint, limitHint, type Hint } from './hints.js';
import { needDecision, needGuards } from './needs.js';
import { Rejection } from './rejection.js';
import {
  grantOfToken,
  requireAsset,
  requireRole,
  requireSubject,
  requireVisible,
  visibleGrant,
  type LicenseToken,
} from './rights.js';
import type { ApiKey } from '../events/api-key.js';
import type { Decided, Rule, Turn } from './turn.js';

function requireReach(turn: Turn, by: ApiKey, { asset, subject, replaces }: LicenseRequest): void {
  requireAsset(by, asset);
  requireSubject(by, subject);
  if (replaces !== undefined) requireVisible(turn, by, replaces);
}

function judgeRequest({ state, nowMs, rules }: Turn, request: LicenseRequest): Judgment {
  const candidates = state.candidates(request.asset, request.subject, nowMs);
  const judgment = judge(state, request, nowMs, candidates);
  if (judgment.decision.granted && rules) {
    const asking = { state, request, nowMs, candidates };
    refuseAmbiguousValues(asking, (others) => judge(state, request, nowMs, others).decision.granted);
  }
  return judgment;
}

/** What a request would get. */
export function checkRequest(request: LicenseRequest): Rule<Judgment & { readonly hint?: Hint }> {
  return {
    needs: (state, nowMs) =>
      needDecision(state, request, nowMs, false) || state.lacksAny || coverageHint(state, request, nowMs),
    authorize: (turn, by) => requireReach(turn, by, request),
    decide(turn, by) {
      const [{ state, nowMs }, judgment] = [turn, judgeRequest(turn, request)];
      const { decision, usedUp = [] } = judgment;
      if (decision.reason === 'no_agreement') return { ...judgment, hint: coverageHint(state, request, nowMs, by) };
      if (decision.reason !== 'limit_reached') return judgment;
      return { ...judgment, hint: asThoughReplaced(state, request, nowMs, () => limitHint(usedUp, request, nowMs)) };
    },
  };
}

/** `randomHex` goes into the license's id. */
export function requestLicense(
  request: LicenseRequest,
  randomHex: string,
): Rule<Decided<'LicenseGranted' | 'LicenseRefused'>> {
  return {
    needs: (state, nowMs) => needDecision(state, request, nowMs, true),
    authorize(turn, by) {
      requireRole(by, ['platform']);
      requireReach(turn, by, request);
    },
    decide(turn) {
      const { decision, leaseEndsMs } = judgeRequest(turn, request);
      if (!decision.granted) return { type: 'LicenseRefused', data: decision };
      const terms = {
        expiresAt: tokenExpiry(turn, decision.endsAt ?? null),
        id: licenseId(turn.position, randomHex),
        kid: turn.kid,
      };
      const license =
        leaseEndsMs === undefined
          ? terms
          : {
              ...terms,
              leaseEndsAt: endOf(leaseEndsMs),
              ...(isOffline(turn.state, decision.charged) && { offline: true as const }),
            };
      return { type: 'LicenseGranted', data: { ...decision, license } };
    },
  };
}

function isOffline(state: LedgerState, charged: { agreement: string; policy: string }): boolean {
  const terms = state.agreement(charged.agreement)?.agreement;
  const policy = terms?.policies.find(({ id }) => id === charged.policy);
  return terms !== undefined && policy !== undefined && leaseOf(terms, policy)?.offline === true;
}

/** Once the license is pruned, the caller must bring its grant: see `withGrant`. */
export function refundLicense(id: string): Rule<Decided<'LicenseRefunded', EventData['LicenseRefunded']>> {
  return {
    needs: (state) => needRefund(state, id),
    authorize(turn, by) {
      requireRole(by, ['platform']);
      if (!turn.state.isPruned(id)) visibleGrant(turn, by, id);
    },
    decide(turn, by) {
      if (by.role !== 'admin' && turn.state.isPruned(id)) {
        throw new Rejection('refund_window_closed', 'The time for a refund has ended. An admin still can.');
      }
      const grant = visibleGrant(turn, by, id);
      const { agreement, policy, request } = grant;
      const data = { license: id, agreement, policy, subject: request.subject, quantity: request.quantity };
      if (turn.state.fateOf(id).refunded) return { unchanged: data };
      if (by.role !== 'admin') requireRefundable(turn, grant);
      return { type: 'LicenseRefunded', data };
    },
  };
}

function requireRefundable({ state, nowMs, rules }: Turn, grant: GrantRecord): void {
  if (state.fateOf(grant.id).keyDelivered) {
    throw new Rejection('content_key_delivered', 'A content key was delivered, so only an admin can refund this.');
  }
  const lease = state.leaseOf(grant);
  if (lease?.reliedOn || (lease && binds('everyUseRelies', rules) && isReliedOnInBulk(state, lease))) {
    throw new Rejection('lease_relied_on', 'Another license relied on this lease, so only an admin can refund it.');
  }
  const closedMs = grant.timeMs + (rules?.refundWindowMs ?? Infinity);
  if (nowMs >= closedMs) {
    throw new Rejection(
      'refund_window_closed',
      `The time for a refund ended at ${timeOf(closedMs)}. An admin still can.`,
    );
  }
}

/** Every delivery must pass. Only a license's first is an event, and one that is the first to rely on some lease. */
export function deliverKeys(
  id: string,
  kids: readonly string[],
): Rule<Decided<'ContentKeyDelivered', true>, LicenseToken> {
  return {
    needs(state, nowMs) {
      const grant = needDelivery(state, id);
      if (!grant) return;
      coverageFault(state, grant, nowMs);
      needGuards(askingGuards(state, grant, nowMs));
    },
    authorize: (turn, by) => requireVisible(turn, by, id),
    decide(turn, by) {
      const { state, nowMs, rules } = turn;
      if (state.isGone(id, nowMs)) throw new Rejection('lease_ended', 'The license has ended.');
      const grant = grantOfToken(turn, by, id);
      requireDeliverable(turn, grant);
      const isNew =
        !state.fateOf(id).keyDelivered || (binds('everyUseRelies', rules) && reliesAnew(state, grant, nowMs));
      return isNew ? { type: 'ContentKeyDelivered', data: { license: id, kids } } : { unchanged: true };
    },
  };
}

/** An offline license gets keys whatever its action. */
export function requirePlay({ action, offline }: { action: string; offline?: boolean }): void {
  if (action !== 'play' && !offline)
    throw new Rejection('not_a_play_license', `The license is to ${show(action)}, not to play.`);
}

function requireDeliverable({ state, nowMs, rules }: Turn, grant: GrantRecord): void {
  requirePlay({ action: grant.request.action, offline: state.leaseOf(grant)?.offline });
  if (state.fateOf(grant.id).refunded) throw new Rejection('license_refunded', 'The license was refunded.');
  if (state.agreement(grant.agreement)?.status !== 'active') {
    throw new Rejection('agreement_revoked', "The license's agreement was revoked.");
  }
  if (grant.leaseEndsMs !== null && !state.openLeaseOf(grant, nowMs)) {
    throw new Rejection('lease_ended', "The license's lease has ended.");
  }
  const policy = unheldPolicy(state, grant, nowMs);
  if (policy !== undefined) {
    throw new Rejection('lease_ended', `The license rests on a lease from policy ${show(policy)}, and none is open.`);
  }
  const fault = binds('deliveryNeedsCoverage', rules) && coverageFault(state, grant, nowMs);
  if (fault) throw new Rejection('no_longer_covered', `The license's agreement no longer covers its ${fault}.`);
  const asking = askingGuards(state, grant, nowMs);
  const passes = (candidates: Asking['candidates']): boolean =>
    !askGuards({ ...asking, candidates }, 'renewal')?.refusing;
  // A player is not told why, since the terms may name other people.
  if (!passes(asking.candidates) || ambiguityOf(asking, passes))
    throw new Rejection('blocked', 'A guard no longer permits this.');
}

function askingGuards(state: LedgerState, { request }: GrantRecord, nowMs: number): Asking {
  const near = state.uses(ANY_GUARD) ? state.candidates(request.asset, request.subject, nowMs) : [];
  return { state, request, nowMs, candidates: near.filter(({ agreement }) => agreement.guard) };
}

/** The part of the request that the agreement's present version leaves out, or for which one of its `in`s fails. */
function coverageFault(state: LedgerState, grant: GrantRecord, nowMs: number): 'asset' | 'subject' | undefined {
  const { agreement: id, request } = grant;
  const [agreement, environment] = [state.agreement(id)?.agreement, state.environment(id)];
  if (!agreement || assetCoveredUntilMs(agreement, environment, request.asset, nowMs) === undefined) return 'asset';
  if (subjectCoveredUntilMs(agreement, environment, request.subject, nowMs) === undefined) return 'subject';
  const own = agreement.policies.find((policy) => policy.id === grant.policy)?.prerequisite ?? [];
  const [failed] = [...agreement.prerequisite, ...own].filter(
    (each) => positiveOf(each).type === 'in' && usesAllowed(each, null, { environment, request, nowMs }) === 0,
  );
  return failed && ('group' in positiveOf(failed) ? 'subject' : 'asset');
}
