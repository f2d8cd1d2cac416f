import { isOpenEnded, limitsOf, limitUse, windowOf, withOwnKeys } from '#accpl';
import type { Agreement, Environment, Policy } from '#accpl';

/** Leases are found by subject. With more subjects than this, one is taken to be open. */
const MOST_HOLDERS_READ = 10;

/** Whether every policy is closed for good: by time, by a limit that never resets, or for want of such a one's lease. */
export function isUsedUp(agreement: Agreement, environment: Environment, nowMs: number): boolean {
  const { subjects, asset, collection, prerequisite, policies } = agreement;
  const keys = withOwnKeys(agreement, {});
  const spentScopes = new Set(
    limitsOf(agreement).flatMap((limit) => {
      const { constraint, scope } = limit;
      const hasRoomAgain = constraint.type === 'atOnce' || constraint.type === 'distinct' || 'every' in constraint;
      const use = hasRoomAgain ? undefined : limitUse(limit, environment, keys, nowMs);
      return use && use.used >= use.limit ? [scope] : [];
    }),
  );
  const isClosed = (policy: Policy): boolean =>
    spentScopes.has(policy.id) || windowOf(prerequisite, policy, environment, nowMs).phase === 'ended';
  const closed = new Set(policies.filter(isClosed).map(({ id }) => id));

  const hasUnknownHolders = isOpenEnded(agreement) || collection === true || subjects.length > MOST_HOLDERS_READ;
  const mayBeHeld = (policy: string): boolean =>
    hasUnknownHolders || subjects.some((each) => environment.heldUntilMs?.(policy, each, asset, nowMs) !== undefined);
  const waitsInVain = (policy: Policy): boolean =>
    policy.prerequisite.some((each) => each.type === 'holds' && closed.has(each.policy) && !mayBeHeld(each.policy));

  return spentScopes.has(null) || policies.every((policy) => closed.has(policy.id) || waitsInVain(policy));
}
