import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { compare, describeDifference } from './compare.js';
import { buildModel, theoremAssumptions } from './coq.js';
import { Distribution } from './distribution.js';
import { loadProduct } from './load-product.js';
import { MUTANTS, type Mutant } from './mutants.js';
import { VECTORS_DIR } from './paths.js';
import { checkDecisionVectors, checkTraceVectors } from './vectors.js';

const DEFAULT_CASES = 100_000;
// Fewer say too little about how the cases divide.
const FEWEST_CASES = 5000;

function wholeNumberFrom(least: number) {
  return (text: string) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number in digits, ${least} or more.`);
  };
}

const options = new Command('npm run prove --')
  .description('Checks the Coq proofs, and compares the proved model with the TypeScript.')
  .option('--cases <n>', 'how many generated cases to compare', wholeNumberFrom(FEWEST_CASES), DEFAULT_CASES)
  .option('--seed <n>', 'which cases to generate', wholeNumberFrom(0), 1)
  .option('--show-mutants', 'print the shrunk case that catches each planted fault')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ cases: number; seed: number; showMutants?: boolean }>();

const totals = { passed: 0, failed: 0, skipped: 0 };
const indent = (text: string) => text.replace(/^/gm, '      ');

/** A check fails by throwing, and may return a note to print. */
async function check(title: string, run: () => string | void | Promise<string>) {
  try {
    const note = await run();
    console.log(`ok    ${title}${note ? `: ${note}` : ''}`);
    totals.passed++;
    return true;
  } catch (error) {
    console.log(`FAIL  ${title}\n${indent(error instanceof Error ? error.message : String(error))}`);
    totals.failed++;
    return false;
  }
}

async function compareWithProduct(distribution: Distribution) {
  const startedMs = performance.now();
  const seconds = () => `${Math.round((performance.now() - startedMs) / 1000)} s`;
  let done = 0;
  const difference = compare(await loadProduct(), options, (testCase, reply) => {
    distribution.record(testCase, reply);
    if (++done % DEFAULT_CASES === 0 && done < options.cases) {
      console.log(indent(`${done.toLocaleString('en')} cases agree after ${seconds()}`));
    }
  });
  if (difference) throw new Error(`Seed ${options.seed}. ${describeDifference(difference)}`);
  return `${done.toLocaleString('en')} cases from seed ${options.seed} in ${seconds()}`;
}

async function catchMutant(mutant: Mutant) {
  const difference = compare(await loadProduct(mutant), { seed: options.seed, cases: DEFAULT_CASES });
  if (!difference) throw new Error('The comparison did not notice it.');
  if (typeof difference.product === 'string') throw new Error(`The mutant is broken: it ${difference.product}`);
  return options.showMutants ? `\n${indent(describeDifference(difference))}` : `case ${difference.index + 1}`;
}

async function prove() {
  let theorems: ReturnType<typeof theoremAssumptions> = [];
  const built = await check('Coq accepts every proof, and the extracted model compiles', () => {
    buildModel();
    theorems = theoremAssumptions();
    if (theorems.length === 0) throw new Error('Theorems.v states no theorem.');
  });
  if (!built) return;
  for (const { theorem, assumptions } of theorems) {
    await check(`proved with no axiom: ${theorem}`, () => {
      if (assumptions) throw new Error(assumptions);
    });
  }

  for (const [vectors, run] of Object.entries({ decisions: checkDecisionVectors, traces: checkTraceVectors })) {
    const title = `the model matches the outside ${vectors}`;
    if (existsSync(VECTORS_DIR)) {
      await check(title, run);
    } else {
      console.log(`skip  ${title}: ../shared/vectors is absent`);
      totals.skipped++;
    }
  }

  const distribution = new Distribution();
  // Against a product that already differs, every mutant would look caught.
  if (!(await check('the TypeScript agrees with the model', () => compareWithProduct(distribution)))) return;
  console.log(indent(distribution.describe()));
  await check('every answer, reason and verdict on a constraint is well represented', () => {
    const rare = distribution.tooRare();
    if (rare.length > 0) throw new Error(`Too rare: ${rare.join(', ')}`);
  });
  for (const mutant of MUTANTS) await check(`catches a planted fault (${mutant.name})`, () => catchMutant(mutant));
}

await prove();
console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ''}`,
);
process.exitCode = totals.failed === 0 ? 0 : 1;
