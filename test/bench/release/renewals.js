import { writeFile } from 'node:fs/promises';
import { measureLoad } from '../load.js';
import { startCounter } from '../peer-servers.js';
import { compareBuilds, judge, race, requireGood, startBuilds, stopBuilds, THIS } from './builds.js';
import { BATCHES, grant, issuePlan, RENEWAL_GAP_MS, streamAt } from './ledgers.js';

const LEAST_LEASES = 2000;
/** Time is skipped as often as this rate would go through all the leases. */
const MOST_RENEWALS_A_SECOND = 30_000;

/** Each run goes round one set of open leases, which it keeps in a file with their newest tokens. */
export async function renewals(bench, parts) {
  const leases = Math.max(LEAST_LEASES, bench.scaled(10_000));
  const members = 4 * leases;
  const workloads = new Map();
  const products = await startBuilds(bench, 'renewals', async (product) => {
    await issuePlan(product, members);
    const grants = await grant(product, leases, (turn) => streamAt(turn, members));
    const file = `${product.folder}.leases`;
    await writeFile(file, grants.map(({ id, token }) => `${id} ${token}\n`).join(''));
    const during = () => keepSkippingTime(product, (1000 * leases) / MOST_RENEWALS_A_SECOND);
    const workload = { file, cursor: { turn: 0 }, during };
    workloads.set(product, workload);

    // Nearly every token that a player sends is a renewal's, and those cost more to check than a grant's.
    const byToken = { ...workload, kind: 'tokenRenewal' };
    while (parts.includes('token') && workload.cursor.turn < leases) {
      requireGood(product, byToken, await measureLoad(product, byToken, bench.options.seconds));
    }
  });
  const by = (kind) => (product) => ({ ...workloads.get(product), kind });

  if (parts.includes('token')) await compareBuilds(bench, products, 'renewals by token', by('tokenRenewal'), 2.5);
  if (parts.includes('key')) await compareBuilds(bench, products, 'renewals by key', by('keyRenewal'), 1.7);
  if (parts.includes('renewal-batch')) {
    const work = 'renewals in batches';
    const [product, counter] = [products.find(({ build }) => build === THIS), await startCounter(bench)];
    await race(
      bench,
      [...products, counter],
      [
        [`${work}, the counter`, counter, { agreements: leases }],
        [`${work}, ${THIS}`, product, { ...by('batchRenewal')(product), ...BATCHES }],
      ],
    );
    judge(bench, work, { atLeast: 0.8 }, 'the counter');
  }
  await stopBuilds(bench, products);
}

/** So that a token may renew whenever its turn comes, and each renewal really moves the end of its lease. */
async function keepSkippingTime(product, intervalMs) {
  let skipping = product.skipTime(RENEWAL_GAP_MS);
  await skipping;
  const timer = setInterval(() => {
    skipping = skipping.then(() => product.skipTime(RENEWAL_GAP_MS));
    // A failure is thrown when the run ends.
    skipping.catch(() => clearInterval(timer));
  }, intervalMs).unref();
  return () => {
    clearInterval(timer);
    return skipping;
  };
}
