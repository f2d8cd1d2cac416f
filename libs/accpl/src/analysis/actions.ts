import type { Agreement, Policy } from '../agreement.js';

const cache = new WeakMap<readonly Policy[], Map<string, Policy[]>>();

/** Cached, since one agreement is compared with every other on its asset. */
export function policiesByAction({ policies }: Agreement): ReadonlyMap<string, readonly Policy[]> {
  let byAction = cache.get(policies);
  if (!byAction) {
    byAction = new Map();
    for (const policy of policies) {
      const group = byAction.get(policy.action);
      if (group) group.push(policy);
      else byAction.set(policy.action, [policy]);
    }
    cache.set(policies, byAction);
  }
  return byAction;
}
