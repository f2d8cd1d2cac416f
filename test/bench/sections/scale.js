import { LATER_EXCLUSIVE_DEAL, requestOf } from '../catalog.js';
import { exportAndVerify, longestWaitDuring, secondsOf, timeJob } from '../history-jobs.js';
import { Product } from '../product.js';
import { figure } from '../report.js';
import { Seeder } from '../seeder.js';

/** A large ledger against one a tenth of its size. Half of the events issue agreements, and half are grants. */
export async function scale(bench) {
  const { report } = bench;
  const ledgers = [];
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
    await measureJobs(bench, size, product, catalog);
    ledgers.push([`${size}: licenses`, product, catalog]);
  }
  await bench.compareLoads(ledgers);

  if (ledgers.every(([name]) => report.has(name))) {
    report.ratio('license rate, large to small', 'large: licenses', 'small: licenses', { atLeast: 0.7 });
  }
  for (const job of ['audit', 'rebuild', 'export']) {
    report.ratio(`${job} time, large to small`, `large: ${job}`, `small: ${job}`, { atMost: 12 });
  }
  report.bound('longest wait for a license in a rebuild', 'large: longest wait in a rebuild', 1000);
  report.bound('verify memory', 'large: verify, peak memory', 1000);

  const [, large, catalog] = ledgers[1];
  await measureConflictCheck(bench, large, catalog);
  report.add('large: worker, peak memory', 'MB', await large.stopWorker());
  report.add('large: API, peak memory', 'MB', await large.stopApi());
  report.bound('longest wait for a license in a conflict check', 'large: longest wait in a conflict check', 1000);
  report.bound('API memory', 'large: API, peak memory', 300);
  report.bound('worker memory', 'large: worker, peak memory', 1000);
}

async function measureJobs(bench, size, product, catalog) {
  const add = (name, unit, value) => bench.report.add(`${size}: ${name}`, unit, value);
  for (let round = 1; round <= bench.options.jobRounds; round++) {
    bench.log(`export, verify, audit and rebuild, round ${round}`);
    const { exportSeconds, verifySeconds, verifyMb } = await exportAndVerify(product);
    add('export', 's', exportSeconds);
    add('verify', 's', verifySeconds);
    add('verify, peak memory', 'MB', verifyMb);
    add('audit', 's', await timeJob(product, 'audits'));
    const rebuild = await longestWaitDuring(product, probeOf(catalog), () => timeJob(product, 'rebuilds'));
    add('rebuild', 's', rebuild.seconds);
    add('longest wait in a rebuild', 'ms', rebuild.longestWaitMs);
    await product.settle();
  }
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
