import type { Agreement, Answer, Constraint, Policy, Prerequisite, Request } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { printName, summarizeConstraint } from '../syntax/text/printer.js';
import { assetCoveredUntilMs, subjectCoveredUntilMs } from './coverage.js';
import { detailOf } from './detail.js';
import { lapses, positiveOf, readMeter, type Situation, usesAllowed } from './judge.js';
import { isMeter } from './meters.js';

export interface PolicyResult {
  readonly policy: string;
  readonly answer: Answer;
  /** Present unless the answer is Permitted. */
  readonly why?: string;
  /** The subject and action match, and only counts and meters with too little left stand in the way. */
  readonly usedUp?: true;
}

interface Failures {
  readonly reasons: readonly string[];
  readonly onlyCounts: boolean;
}

const NO_FAILURES: Failures = { reasons: [], onlyCounts: true };
const MOST_REASONS = 3;

/**
 * One result for each policy, in written order. The agreement and the request must be in normal form. A guard grants
 * nothing, so its results are all Unregulated: `judgeGuard` says whether it refuses.
 */
export function evaluate(
  agreement: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
): PolicyResult[] {
  if (agreement.guard) return agreement.policies.map((policy) => unregulated(policy, 'a guard grants nothing'));
  return resultsOf(agreement, { environment, request, nowMs });
}

export function resultsOf(agreement: Agreement, situation: Situation): PolicyResult[] {
  const { environment, request, nowMs } = situation;
  const isSubject = subjectCoveredUntilMs(agreement, environment, request.subject, nowMs) !== undefined;
  const isAsset = assetCoveredUntilMs(agreement, environment, request.asset, nowMs) !== undefined;
  let ofSet: Failures | undefined;
  let ofOutsider: Omit<PolicyResult, 'policy'> | undefined;

  return agreement.policies.map((policy): PolicyResult => {
    if (!isAsset) return unregulated(policy, otherAsset(agreement, request));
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

/** Whether a `why` quotes a constraint that lists subjects. */
export function quotesSubjects(why: string): boolean {
  return why.includes('<count[') || why.includes('the requester is ');
}

/** A result does not name its policy's action, but its `why` does where that is another. */
export function isForOtherAction({ why }: Pick<PolicyResult, 'why'>): boolean {
  return why?.startsWith('the policy is for ') ?? false;
}

/** Why a renewal's prerequisites fail, if they do. It charges nothing, so what its own grant used up is left out. */
export function renewalFailure(
  agreement: Pick<Agreement, 'prerequisite'>,
  policy: Policy,
  environment: Environment,
  request: Request,
  nowMs: number,
): string | undefined {
  const reasons = (prerequisite: Prerequisite, scope: Scope): readonly string[] =>
    failuresOf(prerequisite.filter(bindsRenewal), scope, { environment, request, nowMs }).reasons;
  return joinReasons(reasons(agreement.prerequisite, null), reasons(policy.prerequisite, policy.id)) || undefined;
}

function bindsRenewal(constraint: Constraint): boolean {
  const positive = positiveOf(constraint);
  return !('limit' in positive) && !(constraint.type === 'not' && positive.type === 'holds');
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

function otherAsset({ asset, collection }: Agreement, request: Request): string {
  if (collection) return `${printName(request.asset)} is not now in the collection ${printName(asset)}`;
  return `the agreement is about ${printName(asset)}, not ${printName(request.asset)}`;
}

function outsiderResult(agreement: Agreement, situation: Situation): Omit<PolicyResult, 'policy'> {
  const inGroups = agreement.groups ? ', nor now a member of one of its groups' : '';
  const outside = `${printName(situation.request.subject)} is not one of the agreement's subjects${inGroups}`;
  if (!agreement.exclusive) return { answer: 'Unregulated', why: outside };
  const lifted = agreement.prerequisite.find((constraint) => lapses(constraint, situation));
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
    onlyCounts &&=
      constraint.type === 'count' ||
      constraint.type === 'countByPrin' ||
      (isMeter(constraint) && readMeter(constraint, scope, situation) !== undefined);
    reasons ??= [];
    if (reasons.length < MOST_REASONS) {
      reasons.push(`${summarizeConstraint(constraint)} does not hold: ${detailOf(constraint, scope, situation)}`);
    }
  }
  return reasons === undefined ? NO_FAILURES : { reasons, onlyCounts };
}
