import type { Constraint, Policy } from '../agreement.js';
import type { Budget } from './budget.js';

/** The policies whose `holds` lead out of this list or round in a circle, each with the constraint that stops it. */
export function unmetHolds(policies: readonly Policy[], budget: Budget): Map<Policy, Constraint> {
  const reached = new Set<string>();
  let waiting = policies;
  for (;;) {
    const unmet = new Map<Policy, Constraint>();
    for (const policy of waiting) {
      budget.spend(policy.prerequisite.length);
      const holds = policy.prerequisite.find((each) => each.type === 'holds' && !reached.has(each.policy));
      if (holds) unmet.set(policy, holds);
      else reached.add(policy.id);
    }
    if (unmet.size === waiting.length) return unmet;
    waiting = [...unmet.keys()];
  }
}
