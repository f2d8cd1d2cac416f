import type { Agreement, Constraint, Policy, Request } from './agreement.js';
import type { Environment, Scope } from './environment.js';
import { millisecondsOf, usesAllowed } from './judge.js';
import { hasSubject } from './names.js';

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

/** How many uses in a row the policy would now permit the requester, or null for no limit. */
export function remainingUses(
  agreement: Agreement,
  policy: Policy,
  environment: Environment,
  request: Request,
  nowMs: number,
): number | null {
  if (agreement.asset !== request.asset || policy.action !== request.action) return 0;
  if (!hasSubject(agreement.subjects, request.subject)) return 0;
  const situation = { environment, request, nowMs };
  const uses = least(agreement, policy, (constraint, scope) => usesAllowed(constraint, scope, situation));
  return uses === Infinity ? null : uses;
}

/** The first moment at which a time constraint ends a permission given now. A clock that is not running starts now. */
export function permissionEndsMs(
  agreement: Agreement,
  policy: Policy,
  environment: Environment,
  nowMs: number,
): number | undefined {
  const endMs = least(agreement, policy, (constraint, scope) => {
    if (constraint.type === 'until') return millisecondsOf(constraint);
    if (constraint.type === 'within') return (environment.clockStartMs(scope) ?? nowMs) + millisecondsOf(constraint);
    if (constraint.type === 'not' && constraint.constraint.type === 'from')
      return millisecondsOf(constraint.constraint);
    return Infinity;
  });
  return endMs === Infinity ? undefined : endMs;
}
