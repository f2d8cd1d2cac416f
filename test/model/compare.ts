import type { Case, Outcome } from './case.js';
import { generateCase } from './generate-cases.js';
import type { Product } from './load-product.js';
import { runModel, type ModelReply } from './run-model.js';
import { shrink } from './shrink.js';

// Each batch starts the model's process anew, which costs as much as some hundred cases.
const BATCH = 1000;
const SHRINKING_BATCH = 100;

export interface Difference {
  /** Which generated case first showed it. */
  index: number;
  shrunk: Case;
  model: Outcome;
  product: Outcome | string;
}

function outcomeOf(product: Product, testCase: Case) {
  try {
    return product(testCase);
  } catch (error) {
    return `threw ${String(error)}`;
  }
}

/** Both sides write their fields in one order, and comparing text is several times faster than a deep comparison. */
function differs(product: Product, testCase: Case, { outcome }: ModelReply) {
  return JSON.stringify(outcomeOf(product, testCase)) !== JSON.stringify(outcome);
}

function firstDiffering(product: Product, candidates: Case[]) {
  for (let start = 0; start < candidates.length; start += SHRINKING_BATCH) {
    const batch = candidates.slice(start, start + SHRINKING_BATCH);
    const replies = runModel(batch);
    const found = batch.find((candidate, index) => differs(product, candidate, replies[index]!));
    if (found) return found;
  }
  return undefined;
}

/** Gives the same generated cases to the model and the product, and stops at the first difference. */
export function compare(
  product: Product,
  { seed, cases }: { seed: number; cases: number },
  agreed?: (testCase: Case, reply: ModelReply) => void,
): Difference | undefined {
  for (let start = 0; start < cases; start += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, cases - start) }, (_, at) => generateCase(seed, start + at));
    for (const [at, reply] of runModel(batch).entries()) {
      const testCase = batch[at]!;
      if (differs(product, testCase, reply)) {
        const shrunk = shrink(testCase, (candidates) => firstDiffering(product, candidates));
        const model = runModel([shrunk])[0]!.outcome;
        return { index: start + at, shrunk, model, product: outcomeOf(product, shrunk) };
      }
      agreed?.(testCase, reply);
    }
  }
  return undefined;
}

export function describeDifference({ index, shrunk, model, product }: Difference) {
  const parts =
    shrunk.kind === 'sequence' ? shrunk.steps : Object.entries(shrunk).map(([key, part]) => ({ [key]: part }));
  return [
    `Case ${index + 1}, shrunk:`,
    ...parts.map((part) => `  ${JSON.stringify(part)}`),
    `model:      ${JSON.stringify(model)}`,
    `TypeScript: ${JSON.stringify(product)}`,
  ].join('\n');
}
