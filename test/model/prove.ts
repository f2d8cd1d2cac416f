import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { describeDifference, differenceOn, firstDifference, solveGenerated, type Solved } from './compare.js';
import { buildModel } from './coq.js';
import { Distribution } from './distribution.js';
import { loadProducts, type Product, type Products } from './load-product.js';
import { MUTANTS, SMALL_PAGES, type Mutant } from './mutants.js';
import { VECTORS_DIR } from './paths.js';
import { checkScenarioVectors } from './scenario-vectors.js';
import { checkDecisionVectors, checkTraceVectors } from './vectors.js';

const DEFAULT_CASES = 12_000;
// The first cases are used again on each edited product. Fewer might miss a planted fault by chance.
const KEPT_CASES = 10_000;
const SMALL_PAGE_CASES = 1500;
const PROGRESS_EVERY = 100_000;

function wholeNumberFrom(least: number) {
  return (text: string) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number in digits, ${least} or more.`);
  };
}

const options = new Command('npm run prove --')
  .description('Checks the Coq proofs, and compares the proved model with the TypeScript.')
  .option('--cases <n>', 'how many generated cases to compare', wholeNumberFrom(KEPT_CASES), DEFAULT_CASES)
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

async function compareWithProduct(distribution: Distribution, kept: Solved[]) {
  const product = (await loadProducts())();
  const startedMs = performance.now();
  const seconds = () => `${Math.round((performance.now() - startedMs) / 1000)} s`;
  for (const solved of solveGenerated(options, (cases, reply) => distribution.record(cases, reply))) {
    if (solved.index > 0 && solved.index % PROGRESS_EVERY === 0) {
      console.log(indent(`${solved.index.toLocaleString('en')} cases agree after ${seconds()}`));
    }
    const difference = differenceOn(product, solved);
    if (difference) throw new Error(`Seed ${options.seed}. ${describeDifference(product, difference)}`);
    const { index, testCase } = solved;
    if (index < KEPT_CASES && !(testCase.kind === 'sequence' && testCase.narrowsHolds)) kept.push(solved);
  }
  return `${options.cases.toLocaleString('en')} cases from seed ${options.seed} in ${seconds()}`;
}

function requireAgreement(product: Product, cases: Solved[]) {
  const difference = firstDifference(product, cases);
  if (difference) throw new Error(`Seed ${options.seed}. ${describeDifference(product, difference)}`);
}

function catchMutant(productWith: Products, mutant: Mutant, cases: Solved[]) {
  const product = productWith(mutant);
  const difference = firstDifference(product, cases);
  if (!difference) throw new Error('The comparison did not notice it.');
  if (difference.threw) throw new Error(`The mutant is broken: it ${difference.actual}`);
  // The fault alone must make the difference.
  requireAgreement(productWith(), [difference]);
  return options.showMutants ? `\n${indent(describeDifference(product, difference))}` : `case ${difference.index + 1}`;
}

async function prove() {
  let theorems: string[] = [];
  const built = await check('Coq accepts every proof, and the extracted model compiles', () => {
    theorems = buildModel();
  });
  if (!built) return;
  for (const theorem of theorems) console.log(indent(`proved with no axiom: ${theorem}`));

  const outside = {
    decisions: checkDecisionVectors,
    traces: checkTraceVectors,
    scenarios: () => checkScenarioVectors('scenarios.json'),
    'scenarios with guards': () => checkScenarioVectors('guards.json'),
  };
  for (const [vectors, run] of Object.entries(outside)) {
    const title = `the model matches the outside ${vectors}`;
    if (existsSync(VECTORS_DIR)) {
      await check(title, run);
    } else {
      console.log(`skip  ${title}: ../shared/vectors is absent`);
      totals.skipped++;
    }
  }

  const distribution = new Distribution();
  const kept: Solved[] = [];
  // Against a product that already differs, every mutant would look caught.
  if (!(await check('the TypeScript agrees with the model', () => compareWithProduct(distribution, kept)))) return;
  console.log(indent(distribution.describe()));
  await check('every answer, reason and verdict on a constraint is well represented', () => {
    const rare = distribution.tooRare();
    if (rare.length > 0) throw new Error(`Too rare: ${rare.join(', ')}`);
  });
  const productWith = await loadProducts([SMALL_PAGES], MUTANTS);
  const paged = () => requireAgreement(productWith(), kept.slice(0, SMALL_PAGE_CASES));
  if (!(await check('it also agrees where seats span many pages', paged))) return;
  for (const mutant of MUTANTS)
    await check(`catches a planted fault (${mutant.name})`, () => catchMutant(productWith, mutant, kept));
}

// The rules reject many generated commands, and a stack trace costs more than the command.
Error.stackTraceLimit = 0;
await prove();
console.log(
  `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ''}`,
);
process.exitCode = totals.failed === 0 ? 0 : 1;
