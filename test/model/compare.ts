import type { Case } from './case.js';
import { generateCase } from './generate-cases.js';
import type { Product } from './load-product.js';
import { runModel, type ModelReply } from './run-model.js';
import { shrink } from './shrink.js';

// Each batch starts the model's process anew, which costs as much as some hundred cases.
const BATCH = 1000;
const SHRINKING_BATCH = 100;

/** A case, with what the model makes of it. Both sides write their fields in one order, so outcomes compare as text. */
export interface Solved {
  index: number;
  testCase: Case;
  expected: string;
}

export interface Difference extends Solved {
  actual: string;
  threw: boolean;
}

function solve(cases: Case[], start: number, onReply?: (cases: Case[], reply: ModelReply) => void): Solved[] {
  const reply = runModel(cases);
  onReply?.(cases, reply);
  return cases.map((testCase, at) => ({ index: start + at, testCase, expected: JSON.stringify(reply.outcomes[at]) }));
}

export function* solveGenerated(
  { seed, cases }: { seed: number; cases: number },
  onReply: (cases: Case[], reply: ModelReply) => void,
): Generator<Solved> {
  for (let start = 0; start < cases; start += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, cases - start) }, (_, at) => generateCase(seed, start + at));
    yield* solve(batch, start, onReply);
  }
}

export function differenceOn(product: Product, solved: Solved): Difference | undefined {
  try {
    const actual = JSON.stringify(product(solved.testCase));
    return actual === solved.expected ? undefined : { ...solved, actual, threw: false };
  } catch (error) {
    return { ...solved, actual: `threw ${String(error)}`, threw: true };
  }
}

export function firstDifference(product: Product, cases: Iterable<Solved>) {
  for (const solved of cases) {
    const difference = differenceOn(product, solved);
    if (difference) return difference;
  }
  return undefined;
}

/** A simpler case must fail in the same way: one that is merely malformed makes the product throw. */
function shrunk(product: Product, first: Difference) {
  let smallest = first;
  shrink(first.testCase, (candidates) => {
    for (let start = 0; start < candidates.length; start += SHRINKING_BATCH) {
      for (const solved of solve(candidates.slice(start, start + SHRINKING_BATCH), 0)) {
        const difference = differenceOn(product, solved);
        if (!difference || (first.threw ? difference.actual !== first.actual : difference.threw)) continue;
        smallest = difference;
        return smallest.testCase;
      }
    }
    return undefined;
  });
  return smallest;
}

export function describeDifference(product: Product, difference: Difference) {
  const { testCase, expected, actual } = shrunk(product, difference);
  const parts =
    testCase.kind === 'sequence' ? testCase.steps : Object.entries(testCase).map(([key, part]) => ({ [key]: part }));
  return [
    `Case ${difference.index + 1}, shrunk:`,
    ...parts.map((part) => `  ${JSON.stringify(part)}`),
    `model:      ${expected}`,
    `TypeScript: ${actual}`,
  ].join('\n');
}
