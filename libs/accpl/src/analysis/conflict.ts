import type { Agreement } from '../agreement.js';
import { hasSubject } from '../values/names.js';
import { policiesByAction } from './actions.js';
import { Budget, orUnknown, Undecided, UNKNOWN } from './budget.js';
import { all } from './formula.js';
import { solve } from './solver.js';
import { Translator } from './translator.js';
import { answerTo, type Witness, witnessOf } from './witness.js';

/** A conflict's facts are those of the agreement that permits the request. */
export type ConflictResult =
  { readonly kind: 'none' } | { readonly kind: 'unknown' } | ({ readonly kind: 'conflict' } & Witness);

const NONE: ConflictResult = { kind: 'none' };

/** Looks for a request that one agreement gives NotPermitted and the other Permitted, either way round. */
export function findConflict(a: Agreement, b: Agreement): ConflictResult {
  return findConflictWithin(a, b, new Budget());
}

export function findConflictWithin(a: Agreement, b: Agreement, budget: Budget): ConflictResult {
  if (!(a.exclusive || b.exclusive)) return NONE;
  if (a.groups ?? a.anyone ?? a.collection ?? b.groups ?? b.anyone ?? b.collection) return { kind: 'unknown' };
  if (a.asset !== b.asset) return NONE;
  const witness = orUnknown(() => findBreach(a, b, budget) ?? findBreach(b, a, budget));
  if (witness === UNKNOWN) return { kind: 'unknown' };
  return witness ? { kind: 'conflict', ...witness } : NONE;
}

function findBreach(holder: Agreement, other: Agreement, budget: Budget): Witness | undefined {
  if (!holder.exclusive) return undefined;
  const reserved = policiesByAction(holder);
  const contested = other.policies.filter((policy) => reserved.has(policy.action));
  if (contested.length === 0 || other.subjects.every((subject) => hasSubject(holder.subjects, subject)))
    return undefined;

  const translator = new Translator({ versions: [other], rival: holder }, budget);
  const forbidden = translator.forbids(holder, true);
  for (const policy of contested) {
    const solution = solve(all([forbidden, translator.permits(other, [policy], true)]), translator.policyIds, budget);
    if (!solution) continue;
    const witness = witnessOf(solution, policy.action, other.asset);
    const confirmed =
      answerTo(witness, other, other) === 'Permitted' &&
      answerTo({ ...witness, facts: [] }, holder, holder) === 'NotPermitted';
    if (!confirmed) throw new Undecided();
    return witness;
  }
  return undefined;
}
