import type { Agreement, Answer, Policy, Prerequisite, Request } from './agreement.js';
import { detailOf } from './detail.js';
import type { Environment, Scope } from './environment.js';
import { liftsExclusivity, type Situation, usesAllowed } from './judge.js';
import { hasSubject } from './names.js';
import { printName, summarizeConstraint } from './printer.js';

export interface PolicyResult {
  readonly policy: string;
  readonly answer: Answer;
  /** Present unless the answer is Permitted. */
  readonly why?: string;
  /** The subject and action match, and only counts with too little left stand in the way. */
  readonly usedUp?: true;
}

interface Failures {
  readonly reasons: readonly string[];
  readonly onlyCounts: boolean;
}

const NO_FAILURES: Failures = { reasons: [], onlyCounts: true };
const MOST_REASONS = 3;

/** One result for each policy, in written order. The agreement and the request must be in normal form. */
export function evaluate(
  agreement: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
): PolicyResult[] {
  const situation = { environment, request, nowMs };
  const isSubject = hasSubject(agreement.subjects, request.subject);
  let ofSet: Failures | undefined;
  let ofOutsider: Omit<PolicyResult, 'policy'> | undefined;

  return agreement.policies.map((policy): PolicyResult => {
    if (agreement.asset !== request.asset) {
      return unregulated(
        policy,
        `the agreement is about ${printName(agreement.asset)}, not ${printName(request.asset)}`,
      );
    }
    if (policy.action !== request.action) {
      return unregulated(policy, `the policy is for ${printName(policy.action)}, not ${printName(request.action)}`);
    }
    if (!isSubject) return { policy: policy.id, ...(ofOutsider ??= outsiderResult(agreement, situation)) };

    ofSet ??= failuresOf(agreement.prerequisite, null, situation);
    const own = failuresOf(policy.prerequisite, policy.id, situation);
    if (ofSet === NO_FAILURES && own === NO_FAILURES) return { policy: policy.id, answer: 'Permitted' };
    const why = joinReasons(ofSet.reasons, own.reasons);
    if (!ofSet.onlyCounts || !own.onlyCounts) return unregulated(policy, why);
    return { policy: policy.id, answer: 'Unregulated', why, usedUp: true };
  });
}

/** One agreement's answer: Permitted if any result is, else NotPermitted if any is, else Unregulated. */
export function answerOf(results: readonly { readonly answer: Answer }[]): Answer {
  if (results.some(({ answer }) => answer === 'Permitted')) return 'Permitted';
  return results.some(({ answer }) => answer === 'NotPermitted') ? 'NotPermitted' : 'Unregulated';
}

function joinReasons(ofSet: readonly string[], own: readonly string[]): string {
  const only = ofSet.length + own.length === 1 ? (ofSet[0] ?? own[0]) : undefined;
  return only ?? [...ofSet, ...own].slice(0, MOST_REASONS).join('; ');
}

function unregulated(policy: Policy, why: string): PolicyResult {
  return { policy: policy.id, answer: 'Unregulated', why };
}

function outsiderResult(agreement: Agreement, situation: Situation): Omit<PolicyResult, 'policy'> {
  const outside = `${printName(situation.request.subject)} is not one of the agreement's subjects`;
  if (!agreement.exclusive) return { answer: 'Unregulated', why: outside };
  const lifted = agreement.prerequisite.find((constraint) => liftsExclusivity(constraint, situation));
  if (lifted === undefined) return { answer: 'NotPermitted', why: `${outside}, and the agreement is exclusive` };
  const because = `${summarizeConstraint(lifted)} does not hold: ${detailOf(lifted, null, situation)}`;
  return { answer: 'Unregulated', why: `${outside}, and its exclusivity does not apply, since ${because}` };
}

function failuresOf(prerequisite: Prerequisite, scope: Scope, situation: Situation): Failures {
  const quantity = situation.request.quantity ?? 1;
  let reasons: string[] | undefined;
  let onlyCounts = true;
  for (const constraint of prerequisite) {
    if (usesAllowed(constraint, scope, situation) >= quantity) continue;
    onlyCounts &&= constraint.type === 'count' || constraint.type === 'countByPrin';
    reasons ??= [];
    if (reasons.length < MOST_REASONS) {
      reasons.push(`${summarizeConstraint(constraint)} does not hold: ${detailOf(constraint, scope, situation)}`);
    }
  }
  return reasons === undefined ? NO_FAILURES : { reasons, onlyCounts };
}
