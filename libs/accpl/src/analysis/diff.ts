import type { Agreement, Answer, Policy } from '../agreement.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { guardTerms } from '../meaning/guards.js';
import { policiesByAction } from './actions.js';
import { Budget, orUnknown, Undecided, UNKNOWN } from './budget.js';
import { unusedName } from './domain.js';
import { all, type Formula } from './formula.js';
import { type LeaseChange, movedLeaseChanges, ownLeaseChanges } from './lease-changes.js';
import { type Solution, solve } from './solver.js';
import { Translator } from './translator.js';
import { answerTo, type Witness, witnessOf } from './witness.js';

export interface Difference extends Witness {
  readonly old: Answer;
  readonly new: Answer;
}

export interface Diff {
  /** With `unknown`, a direction that was decided may still have its example. */
  readonly relation: 'equivalent' | 'wider' | 'narrower' | 'both' | 'unknown';
  /** A request that fares better under the new version. */
  readonly wider: Difference | null;
  /** A request that fares worse. */
  readonly narrower: Difference | null;
  /** The leases that change, if any. They count in the relation, with or without an example. */
  readonly leases?: LeaseChange[];
}

const RANK: Record<Answer, number> = { NotPermitted: 0, Unregulated: 1, Permitted: 2 };

/**
 * Compares the answer to every single use, and the lease that it gets, under the same facts. As after an amendment, a
 * pool holds the uses of either version's subjects and policies.
 */
export function diff(older: Agreement, newer: Agreement): Diff {
  const pools: Agreement = {
    ...older,
    subjects: [...new Set([...older.subjects, ...newer.subjects])],
    ...([older, newer].some(isOpenEnded) && { anyone: true }),
    policies: [...new Map([...older.policies, ...newer.policies].map((policy) => [policy.id, policy])).values()],
  };
  const differenceFor = (isWider: boolean, before = older, after = newer): Difference | null => {
    const budget = new Budget();
    const translator = new Translator({ versions: [before, after] }, budget);
    const witness = isWider ? findGain(before, after, translator, budget) : findGain(after, before, translator, budget);
    if (!witness) return null;
    const answers = { old: answerTo(witness, before, pools), new: answerTo(witness, after, pools) };
    if (Math.sign(RANK[answers.new] - RANK[answers.old]) !== (isWider ? 1 : -1)) throw new Undecided();
    return { ...witness, ...answers };
  };
  // Two guards may differ only for a grant with no lease, which skips each `atOnce`.
  const withNoLease = (isWider: boolean): Difference | null =>
    older.guard && newer.guard ? differenceFor(isWider, guardTerms(older, 'use'), guardTerms(newer, 'use')) : null;

  const wider = orUnknown(() => differenceFor(true) ?? withNoLease(true));
  const narrower = orUnknown(() => differenceFor(false) ?? withNoLease(false));
  const moved = orUnknown(() => movedLeaseChanges(older, newer, new Budget()));
  const leases = [...ownLeaseChanges(older, newer), ...(moved === UNKNOWN ? [] : moved)];
  const isWider = wider !== null || leases.some(({ effect }) => effect !== 'narrower');
  const isNarrower = narrower !== null || leases.some(({ effect }) => effect !== 'wider');
  const relation = isWider ? (isNarrower ? 'both' : 'wider') : isNarrower ? 'narrower' : 'equivalent';
  return {
    relation: [wider, narrower, moved].includes(UNKNOWN) ? UNKNOWN : relation,
    wider: wider === UNKNOWN ? null : wider,
    narrower: narrower === UNKNOWN ? null : narrower,
    ...(leases.length > 0 && { leases }),
  };
}

/** A request that only `better` permits, or that only `worse` refuses. */
function findGain(worse: Agreement, better: Agreement, translator: Translator, budget: Budget): Witness | undefined {
  const satisfy = (...parts: Formula[]): ReturnType<typeof solve> => solve(all(parts), translator.policyIds, budget);
  const isSameTarget =
    worse.asset === better.asset && worse.collection === better.collection && worse.anyAsset === better.anyAsset;
  const policiesFor = (agreement: Agreement, action: string): readonly Policy[] =>
    ((isSameTarget || agreement.anyAsset) && policiesByAction(agreement).get(action)) || [];
  const exampleOf = (solution: Solution, action: string, about: Agreement, other: Agreement): Witness => {
    const isOpen = about.collection ?? about.anyAsset;
    const asset = isOpen ? unusedName('some-asset', (name) => name === other.asset) : about.asset;
    return witnessOf(solution, action, asset, about.collection && about.asset);
  };

  for (const policy of better.guard ? [] : better.policies) {
    const permitted = translator.permits(better, [policy], true);
    const rivals = worse.guard ? [] : policiesFor(worse, policy.action);
    // Most policies are unchanged, which their namesake shows without a look at all the others.
    const namesake = rivals.filter(({ id }) => id === policy.id);
    if (namesake.length < rivals.length && !satisfy(permitted, translator.permits(worse, namesake, false))) continue;
    const solution = satisfy(permitted, translator.permits(worse, rivals, false));
    if (solution) return exampleOf(solution, policy.action, better, worse);
  }

  for (const [action, policies] of (worse.guard ?? worse.exclusive) ? policiesByAction(worse) : []) {
    const solution = satisfy(
      translator.refuses(worse, policies, true),
      translator.refuses(better, policiesFor(better, action), false),
    );
    if (solution) return exampleOf(solution, action, worse, better);
  }
  return undefined;
}
