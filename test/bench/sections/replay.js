import { exportAndVerify, timeJob } from '../history-jobs.js';
import { Product } from '../product.js';
import { figure } from '../report.js';
import { Seeder } from '../seeder.js';
import { SPREAD } from './licenses.js';

const GROWTH = 4;
/** Four times the decisions may not take this much more memory. A heap's own growth needs some room. */
const MOST_MEMORY_GROWTH = 1.25;

/** Audit, verify and rebuild on a ledger that is nearly all decisions, and their memory as the decisions multiply. */
export async function measure(bench) {
  const { report, options } = bench;
  const catalog = { agreements: bench.scaled(10_000) };
  const fewer = bench.scaled(75_000);
  const product = await Product.start(bench, 'replay');
  const seeder = new Seeder(product, catalog);
  await seeder.issueAgreements();

  const memoryOf = (what, decisions) => `${what}, peak memory, ${figure(decisions)} decisions`;
  for (const [added, decisions, rounds] of [
    [fewer, fewer, 1],
    [fewer * (GROWTH - 1), fewer * GROWTH, options.rounds],
  ]) {
    bench.log(`seeding ${figure(decisions)} decisions`);
    await seeder.grantLicenses(added);
    await product.catchUp();
    const events = await product.size();
    for (let round = 1; round <= rounds; round++) {
      bench.log(`round ${round} of ${rounds}`);
      const { verifySeconds, verifyMb } = await exportAndVerify(product);
      const seconds = { verify: verifySeconds, audit: await timeJob(product, 'audits') };
      seconds.rebuild = await timeJob(product, 'rebuilds');
      report.add(memoryOf('verify', decisions), 'MB', verifyMb);
      if (decisions === fewer) continue;
      for (const [job, taken] of Object.entries(seconds)) report.add(job, 'events a second', events / taken);
    }
    report.add(memoryOf('worker', decisions), 'MB', await product.stopWorker());
  }

  if (!report.has(SPREAD)) {
    await product.startWorker();
    await bench.compareLoads([[SPREAD, product, catalog]]);
  }
  for (const [job, atLeast] of Object.entries({ audit: 10, verify: 10, rebuild: 5 })) {
    report.ratio(`${job}, to the license rate`, job, SPREAD, { atLeast });
  }
  for (const what of ['worker', 'verify']) {
    const [more, less] = [memoryOf(what, fewer * GROWTH), memoryOf(what, fewer)];
    report.ratio(`${what} memory, at ${GROWTH}× the decisions`, more, less, { atMost: MOST_MEMORY_GROWTH });
  }
}
