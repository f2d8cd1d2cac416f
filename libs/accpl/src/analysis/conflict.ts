import type { Agreement } from '../agreement.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { hasSubject } from '../values/names.js';
import { policiesByAction } from './actions.js';
import { Budget, orUnknown, Undecided, UNKNOWN } from './budget.js';
import { areApart } from './footprint.js';
import { all } from './formula.js';
import { solve } from './solver.js';
import { Translator } from './translator.js';
import { answerTo, type Witness, witnessOf } from './witness.js';

/** A conflict's facts are those of the agreement that permits the request. */
export type ConflictResult =
  { readonly kind: 'none' } | { readonly kind: 'unknown' } | ({ readonly kind: 'conflict' } & Witness);

const NONE: ConflictResult = { kind: 'none' };

/**
 * Looks for a request that one agreement gives NotPermitted and the other Permitted, either way round. A group is taken
 * to hold anyone, and a collection to hold the other's asset: a caller who knows its members asks only where it does.
 */
export function findConflict(a: Agreement, b: Agreement): ConflictResult {
  return findConflictWithin(a, b, new Budget());
}

export function findConflictWithin(a: Agreement, b: Agreement, budget: Budget): ConflictResult {
  if (a.guard || b.guard) return NONE;
  if (!(a.exclusive || b.exclusive) || !(a.collection ?? b.collection ?? a.asset === b.asset)) return NONE;
  const witness = orUnknown(() =>
    areApart(a, b, budget) ? undefined : (findBreach(a, b, budget) ?? findBreach(b, a, budget)),
  );
  if (witness === UNKNOWN) return { kind: 'unknown' };
  return witness ? { kind: 'conflict', ...witness } : NONE;
}

function findBreach(holder: Agreement, other: Agreement, budget: Budget): Witness | undefined {
  if (!holder.exclusive) return undefined;
  const reserved = policiesByAction(holder);
  const contested = other.policies.filter((policy) => reserved.has(policy.action));
  budget.spend(holder.policies.length + other.policies.length);
  if (contested.length === 0) return undefined;
  if (!isOpenEnded(other) && other.subjects.every((subject) => hasSubject(holder.subjects, subject))) return undefined;

  const translator = new Translator({ versions: [other], rival: holder }, budget);
  const forbidden = translator.forbids(holder, true);
  for (const policy of contested) {
    const solution = solve(all([forbidden, translator.permits(other, [policy], true)]), translator.policyIds, budget);
    if (!solution) continue;
    const witness = witnessOf(solution, policy.action, holder.asset, other.collection && other.asset);
    const confirmed =
      answerTo(witness, other, other) === 'Permitted' &&
      answerTo({ ...witness, facts: [] }, holder, holder) === 'NotPermitted';
    if (!confirmed) throw new Undecided();
    return witness;
  }
  return undefined;
}
