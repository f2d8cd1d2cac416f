import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from './budget.js';
import { type Count, solveCounts, type Sum } from './counts.js';

const SUBJECTS = ['a', 'b', 'c'];
const POLICIES = ['p', 'q'];

const meets = (counts: Count[], { subjects, scope, min, max }: Sum) => {
  const total = counts
    .filter(({ subject, policy }) => subjects.has(subject) && (scope ?? policy) === policy)
    .reduce((sum, { count }) => sum + count, 0);
  return total >= min && (max === undefined || total <= max);
};

it('solves overlapping sums exactly when some whole numbers meet them all', { timeout: 60_000 }, () => {
  const everyTable = SUBJECTS.flatMap((subject) => POLICIES.map((policy) => ({ subject, policy }))).reduce<Count[][]>(
    (tables, cell) => tables.flatMap((table) => [0, 1, 2].map((count) => [...table, { ...cell, count }])),
    [[]],
  );
  const sum = fc
    .tuple(fc.subarray(SUBJECTS, { minLength: 1 }), fc.constantFrom(null, ...POLICIES), fc.nat(2), fc.option(fc.nat(1)))
    .map(([subjects, scope, min, slack]) => ({
      subjects: new Set(subjects),
      scope,
      min: BigInt(min),
      max: slack === null ? undefined : BigInt(min + slack),
    }));
  fc.assert(
    fc.property(fc.array(sum, { minLength: 2, maxLength: 6 }), (sums) => {
      const counts = solveCounts(sums, POLICIES, new Budget());
      if (counts) expect(sums.filter((each) => !meets(counts, each))).toEqual([]);
      else expect(everyTable.find((table) => sums.every((each) => meets(table, each)))).toBeUndefined();
    }),
    { seed: 7, numRuns: 1000 },
  );
});

it('takes no half uses: three pairs cannot each add up to one', () => {
  const pairs = ['ab', 'bc', 'ac'].map((pair) => ({ subjects: new Set(pair), scope: 'p', min: 1n, max: 1n }));
  expect(solveCounts(pairs, POLICIES, new Budget())).toBeUndefined();
});
