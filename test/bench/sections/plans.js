import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseAgreement } from '#accpl';
import { agreementOf, PLAN, requestOf, scattered, streamOf } from '../catalog.js';
import { longestWaitDuring, measureJobs, secondsOf } from '../history-jobs.js';
import { MOST_MEMORY_MB, Product } from '../product.js';
import { figure } from '../report.js';
import { Seeder } from '../seeder.js';

const PLAIN = 'plans: plain licenses';
/** From an agreement of its own, since the plan would soon refuse it. */
const PROBE = requestOf(0, {});

/** One plan of a million members, against a tenth of it and against plain licenses. A quarter of them are streaming. */
export async function measure(bench) {
  const { report } = bench;
  const spread = { agreements: bench.scaled(10_000) };
  const plain = await Product.start(bench, 'plain');
  await new Seeder(plain, spread).issueAgreements();
  await plain.catchUp();
  const small = await startPlan(bench, 'small', bench.scaled(100_000), bench.scaled(1000));
  const large = await startPlan(bench, 'large', bench.scaled(1_000_000), bench.scaled(10_000));

  const before = { bytes: await large.product.databaseBytes(), events: await large.product.size() };
  await bench.compareLoads([small.licenses, large.licenses, [PLAIN, plain, spread], large.renewals, small.renewals]);
  const bytes = (await large.product.databaseBytes()) - before.bytes;
  report.add('large plan: stored for each event', 'bytes', bytes / ((await large.product.size()) - before.events));
  report.add('large plan: worker, peak memory', 'MB', await large.product.stopWorker());
  report.add('large plan: API, peak memory', 'MB', await large.product.stopApi());

  const sizes = (what) => [`large plan: ${what}`, `small plan: ${what}`];
  for (const what of ['licenses', 'renewals'].filter((each) =>
    [PLAIN, ...sizes(each)].every((name) => report.has(name)),
  )) {
    report.ratio(`a plan's ${what}, to plain licenses`, `large plan: ${what}`, PLAIN, { atLeast: 0.6 });
    report.ratio(`a plan's ${what}, large to small`, ...sizes(what), { atLeast: 0.8 });
  }
  for (const job of ['audit', 'rebuild', 'verify']) {
    report.ratio(`a plan's ${job} time, large to small`, ...sizes(job), { atMost: 12 });
  }
  for (const [what, atMost] of Object.entries(MOST_MEMORY_MB)) {
    report.bound(`a plan's ${what} memory`, `large plan: ${what}, peak memory`, atMost);
  }
  report.floor('loading members', 'large plan: loading members', 20_000);
  report.bound('longest wait for a license while loading members', 'large plan: longest wait while loading', 1000);
}

async function startPlan(bench, size, members, titles) {
  const name = `${size} plan`;
  bench.log(`loading ${figure(members)} members and ${figure(titles)} titles`);
  const product = await Product.start(bench, `${size}_plan`);
  await product.startWorker();
  for (const agreement of [parseAgreement(PLAN), agreementOf(0)])
    await product.json('POST', '/v1/agreements', agreement);

  const file = join(bench.folder, 'members.csv');
  const load = async (count, rowOf, ...roster) => {
    await writeFile(file, ['member,until', ...Array.from({ length: count }, (_, index) => rowOf(index))].join('\n'));
    return longestWaitDuring(product, PROBE, () =>
      secondsOf(() => product.cli('members', 'add', ...roster, '--file', file)),
    );
  };
  await load(titles, (index) => `title-${index},`, '--collection', 'films');
  const loaded = await load(members, (index) => `member-${index},2099-01-01`, '--group', 'premium');
  bench.report.add(`${name}: loading members`, 'a second', members / loaded.seconds);
  bench.report.add(`${name}: longest wait while loading`, 'ms', loaded.longestWaitMs);

  const leases = Math.ceil(members / 4);
  bench.log(`seeding ${figure(leases)} streams`);
  const streamAt = (turn) => streamOf(scattered(turn, members), scattered(turn, titles));
  const first = await new Seeder(product).grantLicenses(leases, streamAt);
  await product.catchUp();
  await measureJobs(bench, name, product, PROBE);
  return {
    product,
    licenses: [`${name}: licenses`, product, { kind: 'stream', members, titles }],
    renewals: [`${name}: renewals`, product, { kind: 'renewal', first, leases }],
  };
}
