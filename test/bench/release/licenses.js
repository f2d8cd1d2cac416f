import { STRIDE } from '../catalog.js';
import { compareBuilds, startBuilds, stopBuilds } from './builds.js';
import { BATCHES, issueAgreements, issuePlan, TITLES } from './ledgers.js';

/** A plan needs a new member for each request of the run. */
const MEMBERS_FOR_EACH_SECOND = 6000;

export async function plainLicenses(bench, parts) {
  const spread = { agreements: bench.scaled(10_000) };
  const products = await startBuilds(bench, 'plain', (product) => issueAgreements(product, spread.agreements));
  if (parts.includes('plain')) await compareBuilds(bench, products, 'plain licenses', () => spread, 1.2);
  if (parts.includes('batch')) {
    const batches = { ...spread, ...BATCHES, kind: 'batch' };
    await compareBuilds(bench, products, 'plain licenses in batches', () => batches, 1.5);
  }
  await stopBuilds(bench, products);
}

export async function planLicenses(bench) {
  const { rounds, seconds } = bench.options;
  const members = Math.max(bench.scaled(100_000), MEMBERS_FOR_EACH_SECOND * (rounds + 1) * seconds);
  const products = await startBuilds(bench, 'plan', (product) => issuePlan(product, members));
  const workloadOf = () => ({ kind: 'firstStream', members, titles: TITLES, stride: STRIDE, cursor: { turn: 0 } });
  await compareBuilds(bench, products, "a plan's first licenses", workloadOf, 1.3);
  await stopBuilds(bench, products);
}
