import { LATER_EXCLUSIVE_DEAL, requestOf, scattered } from '../catalog.js';
import { longestWaitDuring, meanMsOf, measureJobs, secondsOf } from '../history-jobs.js';
import { MOST_MEMORY_MB, Product } from '../product.js';
import { figure } from '../report.js';
import { Seeder } from '../seeder.js';

const ENTITLEMENT_READS = 500;

/** A large ledger against one a tenth of its size. Half of the events issue agreements, and half are grants. */
export async function measure(bench) {
  const { report } = bench;
  const ledgers = {};
  for (const [size, agreements] of Object.entries({ small: bench.scaled(100_000), large: bench.scaled(1_000_000) })) {
    const catalog = { agreements, crowded: Math.ceil(agreements / 10) };
    const described = `${figure(agreements)} agreements (${figure(catalog.crowded)} on one asset) and ${figure(2 * agreements)} events`;
    report.notes.push(`The ${size} ledger starts with ${described}.`);
    bench.log(`seeding ${described}`);
    const product = await Product.start(bench, size);
    const seeder = new Seeder(product, catalog);
    await seeder.issueAgreements();
    await seeder.grantLicenses(agreements);
    bench.log('waiting for the workers to catch up');
    await product.catchUp();
    // Before the load, which adds as many events to one ledger as to the other.
    await measureJobs(bench, size, product, probeOf(catalog));
    ledgers[size] = { product, catalog, seeder };
  }
  await bench.compareLoads(
    Object.entries(ledgers).map(([size, { product, catalog }]) => [`${size}: licenses`, product, catalog]),
  );
  await measureEntitlements(bench, ledgers);

  if (report.has('large: licenses') && report.has('small: licenses')) {
    report.ratio('license rate, large to small', 'large: licenses', 'small: licenses', { atLeast: 0.7 });
  }
  for (const job of ['audit', 'rebuild', 'export']) {
    report.ratio(`${job} time, large to small`, `large: ${job}`, `small: ${job}`, { atMost: 12 });
  }
  report.bound('longest wait for a license in a rebuild', 'large: longest wait in a rebuild', 1000);
  report.bound('verify memory', 'large: verify, peak memory', 500);

  const { product: large, catalog } = ledgers.large;
  await measureStatement(bench, ledgers.large);
  await measureConflictCheck(bench, large, catalog);
  report.add('large: worker, peak memory', 'MB', await large.stopWorker());
  report.add('large: API, peak memory', 'MB', await large.stopApi());
  report.bound('longest wait for a license in a conflict check', 'large: longest wait in a conflict check', 1000);
  report.bound('API memory', 'large: API, peak memory', MOST_MEMORY_MB.API);
  report.bound('worker memory', 'large: worker, peak memory', MOST_MEMORY_MB.worker);
}

async function measureEntitlements({ report, options }, ledgers) {
  for (let round = 1; round <= options.rounds; round++) {
    for (const [size, { product, catalog }] of Object.entries(ledgers)) {
      const meanMs = await meanMsOf(ENTITLEMENT_READS, async (index) => {
        const { subject } = requestOf(scattered(round * ENTITLEMENT_READS + index, catalog.agreements), catalog);
        const { items } = await product.json('GET', `/v1/subjects/${subject}/entitlements`);
        if (items.length !== 1) throw new Error(`${subject} has ${items.length} entitlements.`);
      });
      report.add(`${size}: entitlements`, 'ms', meanMs);
    }
  }
  // No longer, as far as two such short times can tell.
  report.ratio('entitlements time, large to small', 'large: entitlements', 'small: entitlements', { atMost: 1.2 });
}

async function measureStatement(bench, { product, catalog, seeder }) {
  const decisions = 2 * catalog.agreements;
  bench.log(`a statement over ${figure(decisions)} decisions`);
  await seeder.grantLicenses(decisions - catalog.agreements - (await product.stored()));
  await product.settle();
  const [from, to] = [-15, 15].map((days) => new Date(Date.now() + days * 86_400_000).toISOString());
  const read = async () => {
    const { items } = await product.json('GET', `/v1/reports/usage?from=${from}&to=${to}&by=action`);
    if (items[0].net < decisions) throw new Error(`The statement counts only ${items[0].net} uses.`);
  };
  const { seconds, longestWaitMs } = await longestWaitDuring(product, probeOf(catalog), () => secondsOf(read));
  bench.report.add('large: statement', 's', seconds);
  bench.report.add('large: longest wait in a statement', 'ms', longestWaitMs);
  bench.report.bound('longest wait for a license in a statement', 'large: longest wait in a statement', 1000);
}

async function measureConflictCheck(bench, product, catalog) {
  bench.log('issuing an exclusive agreement on the crowded asset');
  const issue = () => secondsOf(() => product.json('POST', '/v1/agreements', LATER_EXCLUSIVE_DEAL));
  const { seconds, longestWaitMs } = await longestWaitDuring(product, probeOf(catalog), issue);
  bench.report.add('large: conflict check', 's', seconds);
  bench.report.add('large: longest wait in a conflict check', 'ms', longestWaitMs);
}

function probeOf(catalog) {
  return requestOf(catalog.agreements - 1, catalog);
}
