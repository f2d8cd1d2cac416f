import type { Agreement, Constraint, Lease, Policy } from '../agreement.js';
import { isLease, type LeaseTerms, termsOfLease } from '../meaning/leases.js';
import { printConstraint, printName } from '../syntax/text/printer.js';
import { policiesByAction } from './actions.js';
import type { Budget } from './budget.js';
import { all, type Formula } from './formula.js';
import { solve } from './solver.js';
import { Translator } from './translator.js';

/** A grant that lasts longer or less long than it did, though its answer may be the same. */
export interface LeaseChange {
  /** In the old version. Null for the set's own lease. */
  readonly policy: string | null;
  /** The lease's text, or null where there is none. */
  readonly old: string | null;
  readonly new: string | null;
  readonly effect: 'wider' | 'narrower' | 'both';
  readonly detail: string;
}

/** Bounds the length of the answer along with the work. */
const STEPS_PER_CHANGE = 1000;

/** Policies that together give one lease, or none. */
interface Lessor {
  readonly lease: Lease | undefined;
  readonly policies: readonly Policy[];
}

/** What becomes of each policy's lease. A renewal goes by the policy's id, so open leases meet these changes too. */
export function ownLeaseChanges(older: Agreement, newer: Agreement): LeaseChange[] {
  const awaited = awaitedPolicyIds(newer);
  const successors = new Map(newer.policies.map((policy) => [policy.id, policy]));
  const [oldOfSet, newOfSet] = [older, newer].map(({ prerequisite }) => prerequisite.find(isLease));
  const changes = older.policies.flatMap((policy): LeaseChange | [] => {
    const [before, after] = [lessorOf(older, policy), successors.get(policy.id)];
    const where = `policy ${printName(policy.id)}`;
    if (after) return oldOfSet && newOfSet ? [] : changeOf(policy.id, where, before, lessorOf(newer, after), awaited);
    if (!before.lease) return [];
    const detail = `${where} is gone, so its open leases can no longer be renewed`;
    return { policy: policy.id, old: printConstraint(before.lease), new: null, effect: 'narrower', detail };
  });
  if (!oldOfSet || !newOfSet) return changes;
  const ofSet = changeOf(null, 'the set', { ...older, lease: oldOfSet }, { ...newer, lease: newOfSet }, awaited);
  return [ofSet, changes].flat();
}

/** Requests that both versions permit, but that are now charged to another policy, with another lease. */
export function movedLeaseChanges(older: Agreement, newer: Agreement, budget: Budget): LeaseChange[] {
  const awaited = awaitedPolicyIds(newer);
  const hasOwnLease = ({ prerequisite }: Policy): boolean => prerequisite.some(isLease);
  const [oldOfSet, newOfSet] = [older, newer].map(({ prerequisite }) => prerequisite.some(isLease));
  let translator: Translator | undefined;
  const changes: LeaseChange[] = [];
  for (const [action, olds] of policiesByAction(older)) {
    const news = policiesByAction(newer).get(action) ?? [];
    // Where every policy has the same lease before, and the same one after, `ownLeaseChanges` has said it all.
    if (oldOfSet === newOfSet && ![...olds, ...news].some(hasOwnLease)) continue;
    for (const before of olds) {
      for (const after of news.filter(({ id }) => id !== before.id)) {
        budget.spend(10);
        const where = `some grants of policy ${printName(before.id)} now come from policy ${printName(after.id)}, which`;
        const change = changeOf(before.id, where, lessorOf(older, before), lessorOf(newer, after), awaited);
        if (Array.isArray(change)) continue;
        translator ??= new Translator({ versions: [older, newer] }, budget);
        const moves = all([isCharged(translator, older, olds, before), isCharged(translator, newer, news, after)]);
        if (!solve(moves, translator.policyIds, budget)) continue;
        budget.spend(STEPS_PER_CHANGE);
        changes.push(change);
      }
    }
  }
  return changes;
}

function isCharged(translator: Translator, agreement: Agreement, rivals: readonly Policy[], policy: Policy): Formula {
  const earlier = rivals.slice(0, rivals.indexOf(policy));
  return all([
    translator.permits(agreement, [policy], true),
    ...earlier.map(({ id, prerequisite }) => translator.fails(prerequisite, id)),
  ]);
}

function lessorOf({ prerequisite }: Agreement, policy: Policy): Lessor {
  return { lease: prerequisite.find(isLease) ?? policy.prerequisite.find(isLease), policies: [policy] };
}

/** The policies whose open leases keep some request waiting, by an `atOnce` or a `not[holds[…]]`. */
function awaitedPolicyIds({ prerequisite, policies }: Agreement): Set<string> {
  const idsIn = (constraint: Constraint, own: string): string | [] => {
    if (constraint.type === 'atOnce') return own;
    return constraint.type === 'not' && constraint.constraint.type === 'holds' ? constraint.constraint.policy : [];
  };
  return new Set(policies.flatMap((each) => [...prerequisite, ...each.prerequisite].flatMap((c) => idsIn(c, each.id))));
}

function changeOf(
  policy: string | null,
  where: string,
  before: Lessor,
  after: Lessor,
  awaited: ReadonlySet<string>,
): LeaseChange | [] {
  const isAwaited = after.policies.some(({ id }) => awaited.has(id));
  const judged = judge(before.lease, after.lease, isAwaited);
  if (!judged) return [];
  const [effect, why] = judged;
  const [old = null, now = null] = [before, after].map(({ lease }) => lease && printConstraint(lease));
  const detail = `${where} gives ${now ?? 'no lease'} in place of ${old ?? 'no lease'}: ${why}`;
  return { policy, old, new: now, effect, detail };
}

type Judgment = [effect: LeaseChange['effect'], why: string];

function judge(before: Lease | undefined, after: Lease | undefined, isAwaited: boolean): Judgment | undefined {
  if (!before) return after && ['both', 'a grant can now be renewed, but ends with its lease'];
  if (!after) return ['both', 'a grant no longer ends with a lease, but cannot be renewed'];
  const byLength = judgeLength(termsOfLease(before), termsOfLease(after), isAwaited);
  if (before.offline === after.offline) return byLength;
  const [effect, why] = after.offline
    ? (['wider', 'the device may now keep its keys'] as const)
    : (['narrower', 'the device may no longer keep its keys'] as const);
  return byLength ? [byLength[0] === effect ? effect : 'both', `${byLength[1]}, and ${why}`] : [effect, why];
}

function judgeLength(old: LeaseTerms, now: LeaseTerms, isAwaited: boolean): Judgment | undefined {
  const isLonger = now.termMs > old.termMs || now.maxMs > old.maxMs;
  const isShorter = now.termMs < old.termMs || now.maxMs < old.maxMs;
  if (isLonger && isShorter) return ['both', 'its term and its max move in opposite ways'];
  if (isLonger) return isAwaited ? ['both', 'it is longer, and so is the wait for its end'] : ['wider', 'it is longer'];
  if (!isShorter) return undefined;
  return isAwaited ? ['both', 'it is shorter, and so is the wait for its end'] : ['narrower', 'it is shorter'];
}
