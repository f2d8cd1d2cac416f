import type { Agreement, Constraint, Policy, Request } from '../agreement.js';
import type { Environment, Scope } from '../environment.js';
import { assetCoveredUntilMs, subjectCoveredUntilMs } from './coverage.js';
import { millisecondsOf, positiveOf, usesAllowed } from './judge.js';
import { heldUntilMs } from './leases.js';
import { membershipEndsMs } from './memberships.js';

/** The least that `measure` gives over the constraints of both prerequisites, each in its scope. */
function least(
  agreement: Agreement,
  policy: Policy,
  measure: (constraint: Constraint, scope: Scope) => number,
): number {
  let result = Infinity;
  for (const constraint of agreement.prerequisite) result = Math.min(result, measure(constraint, null));
  for (const constraint of policy.prerequisite) result = Math.min(result, measure(constraint, policy.id));
  return result;
}

function coveredUntilMs(
  agreement: Agreement,
  environment: Environment,
  request: Request,
  nowMs: number,
): number | undefined {
  const assetMs = assetCoveredUntilMs(agreement, environment, request.asset, nowMs);
  const subjectMs = subjectCoveredUntilMs(agreement, environment, request.subject, nowMs);
  return assetMs === undefined || subjectMs === undefined ? undefined : Math.min(assetMs, subjectMs);
}

/** How many uses in a row the policy would now permit the requester, or null for no limit. */
export function remainingUses(
  agreement: Agreement,
  policy: Policy,
  environment: Environment,
  request: Request,
  nowMs: number,
): number | null {
  if (policy.action !== request.action || coveredUntilMs(agreement, environment, request, nowMs) === undefined)
    return 0;
  const situation = { environment, request, nowMs };
  const uses = least(agreement, policy, (constraint, scope) => usesAllowed(constraint, scope, situation));
  return uses === Infinity ? null : uses;
}

/**
 * The first moment at which a time constraint ends a permission given now. A clock that is not running starts now.
 * Given the request, its memberships, each `in` and the leases behind each `holds` end it too; the policy's own lease does not.
 */
export function permissionEndsMs(
  agreement: Agreement,
  policy: Policy,
  environment: Environment,
  nowMs: number,
  request?: Request,
): number | undefined {
  let endMs = least(agreement, policy, (constraint, scope) => {
    if (constraint.type === 'until') return millisecondsOf(constraint);
    if (constraint.type === 'within') return (environment.clockStartMs(scope) ?? nowMs) + millisecondsOf(constraint);
    if (constraint.type === 'not' && constraint.constraint.type === 'from')
      return millisecondsOf(constraint.constraint);
    if (constraint.type === 'holds' && request)
      return heldUntilMs(constraint, { environment, request, nowMs }) ?? nowMs;
    return request && positiveOf(constraint).type === 'in'
      ? membershipEndsMs(constraint, { environment, request, nowMs })
      : Infinity;
  });
  if (request) endMs = Math.min(endMs, coveredUntilMs(agreement, environment, request, nowMs) ?? nowMs);
  return endMs === Infinity ? undefined : endMs;
}
