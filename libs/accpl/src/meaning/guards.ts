import type { Agreement, Answer, Constraint, Policy, Request } from '../agreement.js';
import type { Environment } from '../environment.js';
import { assetCoveredUntilMs, subjectCoveredUntilMs } from './coverage.js';
import { answerOf, evaluate, type PolicyResult, resultsOf } from './evaluate.js';
import { lapses } from './judge.js';
import { membershipEndsMs } from './memberships.js';
import { isMeter } from './meters.js';
import { NO_CLOCKS, windowOf } from './standing.js';

/** What a guard is asked about: a grant that opens a lease, one that opens none, or a renewal or key delivery. */
export type GuardOccasion = 'lease' | 'use' | 'renewal';

export interface GuardVerdict {
  /** The guard without the meters that this occasion skips. The policies below are its own. */
  readonly terms: Agreement;
  /** One for each policy for the action, in written order. */
  readonly results: readonly PolicyResult[];
  /** The first policy that permits. With none, the guard refuses. */
  readonly permitting: Policy | undefined;
  /** The first policy that fails on full meters alone. */
  readonly usedUp: Policy | undefined;
}

/** Undefined where the guard does not bear on the request: it does not cover it, lists no such action, or has lapsed. */
export function judgeGuard(
  guard: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
  occasion: GuardOccasion,
): GuardVerdict | undefined {
  const situation = { environment, request, nowMs };
  const terms = guardTerms(guard, occasion);
  const policies = terms.policies.filter(({ action }) => action === request.action);
  if (policies.length === 0 || terms.prerequisite.some((constraint) => lapses(constraint, situation))) return undefined;
  // An environment that knows no memberships must not free anyone from a guard on a group or a collection.
  const isOutside = (untilMs: number | undefined, byRoster: unknown): boolean =>
    untilMs === undefined && (!byRoster || environment.memberUntilMs !== undefined);
  if (isOutside(subjectCoveredUntilMs(guard, environment, request.subject, nowMs), guard.groups)) return undefined;
  if (isOutside(assetCoveredUntilMs(guard, environment, request.asset, nowMs), guard.collection)) return undefined;

  const results = resultsOf(policies.length === terms.policies.length ? terms : { ...terms, policies }, situation);
  return {
    terms,
    results,
    permitting: policies.find((_, index) => results[index]?.answer === 'Permitted'),
    usedUp: policies.find((_, index) => results[index]?.usedUp),
  };
}

/**
 * What one agreement or guard says by itself, with a result for each policy. A guard is asked about a grant with a
 * lease, and its answer is NotPermitted where it refuses and otherwise Unregulated.
 */
export function judgeAlone(
  agreement: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
): { answer: Answer; results: PolicyResult[] } {
  if (!agreement.guard) {
    const results = evaluate(agreement, environment, request, nowMs);
    return { answer: answerOf(results), results };
  }
  const verdict = judgeGuard(agreement, environment, request, nowMs, 'lease');
  const why = 'the guard does not bear on this request';
  const results = verdict
    ? resultsOf(agreement, { environment, request, nowMs })
    : agreement.policies.map(({ id }): PolicyResult => ({ policy: id, answer: 'Unregulated', why }));
  return { answer: verdict && !verdict.permitting ? 'NotPermitted' : 'Unregulated', results };
}

const trimmed = { use: new WeakMap<Agreement, Agreement>(), renewal: new WeakMap<Agreement, Agreement>() };

/** A grant with no lease takes no seat, and a renewal enters no meter. */
export function guardTerms(guard: Agreement, occasion: GuardOccasion): Agreement {
  if (occasion === 'lease') return guard;
  let terms = trimmed[occasion].get(guard);
  if (!terms) {
    const applies = (each: Constraint): boolean => (occasion === 'use' ? each.type !== 'atOnce' : !isMeter(each));
    const policies = guard.policies.map((policy) => ({ ...policy, prerequisite: policy.prerequisite.filter(applies) }));
    trimmed[occasion].set(guard, (terms = { ...guard, prerequisite: guard.prerequisite.filter(applies), policies }));
  }
  return terms;
}

/** Until when a guard's policy goes on permitting, or Infinity. The set's time ends nothing: the guard lapses then. */
export function guardEndsMs(
  guard: Pick<Agreement, 'prerequisite'>,
  policy: Policy,
  environment: Environment,
  request: Request,
  nowMs: number,
): number {
  const situation = { environment, request, nowMs };
  const endsMs = [...guard.prerequisite, ...policy.prerequisite].map((each) => membershipEndsMs(each, situation));
  return Math.min(windowOf([], policy, NO_CLOCKS, nowMs).closesMs, ...endsMs);
}
