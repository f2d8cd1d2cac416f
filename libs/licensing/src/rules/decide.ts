import { evaluate, hasSubject, leaseOf, meterLimits, metersOf, remainingUses, subjectCoveredUntilMs } from '#accpl';
import type { Environment, GuardOccasion, Prerequisite, Scope } from '#accpl';
import type { Decision, DecisionResult, Grant, LicenseRequest, MeterLimit, Refusal } from '../events/decision.js';
import { endOf } from '../events/times.js';
import { release } from '../state/evolve-licenses.js';
import type { LedgerState } from '../state/ledger-state.js';
import { NO_ROWS } from '../state/record-store.js';
import type { AgreementRecord, GrantRecord } from '../state/records.js';
import { permittedUntilMs, type Asking, type PolicyOf } from './ends.js';
import { askGuards } from './guards.js';

/** A decision, with when a grant's lease would end. */
export interface Judgment {
  readonly decision: Decision;
  readonly leaseEndsMs?: number;
  /** What the guards were asked about, if it got that far. */
  readonly occasion?: GuardOccasion;
  /** Behind a `limit_reached`: each policy that fails on its limits alone. */
  readonly usedUp?: readonly PolicyOf[];
}

/**
 * Combines every agreement that covers the asset, picks the policy to charge, and asks the guards. It changes nothing:
 * the live path, checks, audits, simulations and the offline verifier all call it.
 */
export function decide(state: LedgerState, request: LicenseRequest, nowMs: number): Decision {
  return judge(state, request, nowMs, state.candidates(request.asset, request.subject, nowMs)).decision;
}

export function judge(
  state: LedgerState,
  request: LicenseRequest,
  nowMs: number,
  candidates: readonly AgreementRecord[],
): Judgment {
  return asThoughReplaced(state, request, nowMs, (old) => {
    const judgment = combine({ state, request, nowMs, candidates });
    if (!old || !judgment.decision.granted) return judgment;
    return { ...judgment, decision: { ...judgment.decision, replaced: { agreement: old.agreement, license: old.id } } };
  });
}

/** Reads the state as though the lease that a request replaces were released. Any but its subject's open one is ignored. */
export function asThoughReplaced<Result>(
  state: LedgerState,
  { subject, replaces }: LicenseRequest,
  nowMs: number,
  read: (replaced?: GrantRecord) => Result,
): Result {
  const old = replaces === undefined ? undefined : state.grant(replaces);
  if (old?.request.subject !== subject || !state.openLeaseOf(old, nowMs)) return read();
  return state.tentatively(() => {
    release(state, old.id, { position: 0, nowMs });
    return read(old);
  });
}

// Fields are written in the order of an event's line, which saves sorting them.
function combine(asking: Asking): Judgment {
  const { state, request, nowMs } = asking;
  const results: DecisionResult[] = [];
  let permitting: PolicyOf | undefined;
  let usedUp: PolicyOf[] | undefined;
  let excluded = false;
  let named = false;

  for (const record of asking.candidates) {
    const { id, version, agreement } = record;
    if (agreement.guard) break;
    const environment = state.environment(id);
    const covers = !agreement.exclusive || subjectCoveredUntilMs(agreement, environment, request.subject, nowMs);
    const chargeable = (request.agreement ?? id) === id && covers !== undefined;
    evaluate(agreement, environment, request, nowMs).forEach((result, index) => {
      const { answer, why } = result;
      const listed = { agreement: id, answer, policy: result.policy, version };
      results.push(why === undefined ? listed : { ...listed, why });
      excluded ||= answer === 'NotPermitted';
      const policy = agreement.policies[index];
      if (!chargeable || policy?.action !== request.action) return;
      named = true;
      if (result.usedUp) (usedUp ??= []).push({ record, policy, environment });
      if (answer === 'Permitted') permitting ??= { record, policy, environment };
    });
  }

  if (permitting && !excluded) return grantOf(asking, permitting, results);
  const answer = excluded ? 'NotPermitted' : 'Unregulated';
  const reason = excluded ? 'exclusive' : !named ? 'no_agreement' : usedUp ? 'limit_reached' : 'prerequisite_failed';
  const refusal: Refusal = { answer, charged: null, granted: false, reason, request, results };
  return refusalOf(asking, refusal, excluded ? undefined : usedUp);
}

function grantOf(asking: Asking, permitting: PolicyOf, results: readonly DecisionResult[]): Judgment {
  const { request, nowMs } = asking;
  const { record, policy } = permitting;
  const lease = leaseOf(record.agreement, policy);
  const occasion = lease ? 'lease' : 'use';
  const guards = askGuards(asking, occasion);
  if (guards?.refusing) {
    const { guard, usedUp } = guards.refusing;
    const reason = usedUp.length > 0 ? 'limit_reached' : 'prerequisite_failed';
    const refusal = { answer: 'NotPermitted', charged: null, granted: false, guard, guards: guards.results } as const;
    return { ...refusalOf(asking, { ...refusal, reason, request, results }, usedUp), occasion };
  }

  let [before, limits] = [usesLeft(asking, permitting), limitsOf(asking, permitting, 'charged')];
  for (const each of guards?.permitting ?? NO_ROWS) {
    const ofGuard = limitsOf(asking, each, 'charged', lease?.termMs);
    if (ofGuard) [before, limits] = [Math.min(before, usesLeft(asking, each)), limits?.concat(ofGuard) ?? ofGuard];
  }
  const remaining = before === Infinity ? null : before - request.quantity;
  const charged = { agreement: record.id, policy: policy.id, remaining, version: record.version };
  const leaseEndsMs = lease && nowMs + lease.termMs;
  const endsAt = endOf(
    Math.min(permittedUntilMs(asking, permitting), leaseEndsMs ?? Infinity, guards?.endsMs ?? Infinity),
  );
  let grant: Grant = { answer: 'Permitted', charged, endsAt, granted: true, reason: 'permitted', request, results };
  if (guards) grant = { ...grant, guards: guards.results };
  if (limits) grant = { ...grant, limits };
  if (remaining === 0 && usesTheLast(permitting, request, limits)) grant = { ...grant, exhausted: true };
  return { decision: grant, leaseEndsMs, occasion };
}

function refusalOf(asking: Asking, refusal: Refusal, usedUp: readonly PolicyOf[] = NO_ROWS): Judgment {
  const limits = usedUp[0] && limitsOf(asking, usedUp[0], 'blocking');
  return { decision: limits ? { ...refusal, limits } : refusal, usedUp };
}

function usesLeft({ request, nowMs }: Asking, { record, policy, environment }: PolicyOf): number {
  return remainingUses(record.agreement, policy, environment, request, nowMs) ?? Infinity;
}

function limitsOf(
  asking: Asking,
  of: PolicyOf,
  mode: 'charged' | 'blocking',
  termMs?: number,
): MeterLimit[] | undefined {
  const { id: agreement, agreement: terms } = of.record;
  if (metersOf(terms, of.policy).length === 0) return undefined;
  const limits = meterLimits(terms, of.policy, of.environment, asking.request, asking.nowMs, mode, termMs);
  if (limits.length === 0) return undefined;
  return limits.map(({ constraint, limit, policy, resetsAt, used }) => ({
    agreement,
    constraint,
    limit,
    policy,
    resetsAt,
    used,
  }));
}

/** Of a count or a quota. A full `atOnce`, or `not[holds[…]]`, also leaves none remaining, but only for now. */
function usesTheLast(
  { record, policy, environment }: PolicyOf,
  request: LicenseRequest,
  limits?: MeterLimit[],
): boolean {
  return (
    limits?.some(({ constraint, used, limit }) => constraint.startsWith('quota') && used === limit) ||
    emptiesCount(record.agreement.prerequisite, null, environment, request) ||
    emptiesCount(policy.prerequisite, policy.id, environment, request)
  );
}

function emptiesCount(constraints: Prerequisite, scope: Scope, facts: Environment, request: LicenseRequest): boolean {
  return constraints.some((each) => {
    if (each.type === 'count') return facts.sharedUses(scope) + request.quantity === each.limit;
    if (each.type !== 'countByPrin' || !hasSubject(each.subjects, request.subject)) return false;
    return facts.usesBy(each.subjects, scope) + request.quantity === each.limit;
  });
}

/** Whether a replay agrees with what was recorded. Wording is not compared, so it may improve between releases. */
export function decisionsMatch(a: Decision, b: Decision): boolean {
  return (
    a.granted === b.granted &&
    a.answer === b.answer &&
    a.reason === b.reason &&
    samePolicy(a.charged, b.charged) &&
    a.charged?.remaining === b.charged?.remaining &&
    (!a.granted || !b.granted || sameEnds(a, b)) &&
    (a.granted || b.granted || a.guard === b.guard) &&
    sameResults(a.results, b.results) &&
    sameResults(a.guards ?? NO_ROWS, b.guards ?? NO_ROWS)
  );
}

function sameResults(a: readonly DecisionResult[], b: readonly DecisionResult[]): boolean {
  return (
    a.length === b.length && a.every((each, index) => samePolicy(each, b[index]) && each.answer === b[index]?.answer)
  );
}

function sameEnds(a: Grant, b: Grant): boolean {
  if (a.replaced?.license !== b.replaced?.license || a.replaced?.agreement !== b.replaced?.agreement) return false;
  return a.endsAt === undefined || b.endsAt === undefined || (a.endsAt === b.endsAt && a.exhausted === b.exhausted);
}

type PolicyReference = Pick<DecisionResult, 'agreement' | 'version' | 'policy'> | null | undefined;

function samePolicy(a: PolicyReference, b: PolicyReference): boolean {
  return a?.agreement === b?.agreement && a?.version === b?.version && a?.policy === b?.policy;
}
