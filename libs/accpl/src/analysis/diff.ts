import type { Agreement, Answer, Policy } from '../agreement.js';
import { isOpenEnded } from '../meaning/coverage.js';
import { policiesByAction } from './actions.js';
import { Budget, orUnknown, Undecided, UNKNOWN } from './budget.js';
import { unusedName } from './domain.js';
import { all, ALWAYS, type Formula } from './formula.js';
import { type LeaseChange, movedLeaseChanges, ownLeaseChanges } from './lease-changes.js';
import { solve } from './solver.js';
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
  const differenceFor = (worse: Agreement, better: Agreement): Difference | null => {
    const budget = new Budget();
    const witness = findGain(worse, better, new Translator({ versions: [older, newer] }, budget), budget);
    if (!witness) return null;
    const answers = { old: answerTo(witness, older, pools), new: answerTo(witness, newer, pools) };
    if (Math.sign(RANK[answers.new] - RANK[answers.old]) !== (better === newer ? 1 : -1)) throw new Undecided();
    return { ...witness, ...answers };
  };

  const wider = orUnknown(() => differenceFor(older, newer));
  const narrower = orUnknown(() => differenceFor(newer, older));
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

/** A request that only `better` permits, or that only `worse` forbids. */
function findGain(worse: Agreement, better: Agreement, translator: Translator, budget: Budget): Witness | undefined {
  const satisfy = (...parts: Formula[]): ReturnType<typeof solve> => solve(all(parts), translator.policyIds, budget);
  const isSameTarget = worse.asset === better.asset && worse.collection === better.collection;
  const asset = better.collection ? unusedName('some-asset', (name) => name === worse.asset) : better.asset;
  const policiesFor = (agreement: Agreement, action: string): readonly Policy[] =>
    (isSameTarget && policiesByAction(agreement).get(action)) || [];

  for (const policy of better.policies) {
    const permitted = translator.permits(better, [policy], true);
    const rivals = policiesFor(worse, policy.action);
    // Most policies are unchanged, which their namesake shows without a look at all the others.
    const namesake = rivals.filter(({ id }) => id === policy.id);
    if (namesake.length < rivals.length && !satisfy(permitted, translator.permits(worse, namesake, false))) continue;
    const solution = satisfy(permitted, translator.permits(worse, rivals, false));
    if (solution) return witnessOf(solution, policy.action, asset, better.collection && better.asset);
  }

  for (const action of worse.exclusive ? policiesByAction(worse).keys() : []) {
    const stillReserved = better.exclusive && policiesFor(better, action).length > 0;
    const solution = satisfy(
      translator.forbids(worse, true),
      stillReserved ? translator.forbids(better, false) : ALWAYS,
    );
    if (solution) return witnessOf(solution, action, worse.asset);
  }
  return undefined;
}
