import { parseAgreement, parseAgreements } from '#accpl';
import { PLAN, scattered, streamOf } from '../catalog.js';
import { cpuMsOf } from '../cpu.js';
import { measureLoad } from '../load.js';
import { Product } from '../product.js';
import { figure } from '../report.js';
import { Seeder } from '../seeder.js';

const TERRITORIES = 50;
const GUARDS = `
  guard accounts for * about * with not[in[group[suspended]]] ->
    and[atOnce[4 per subject] =>_streams play, true =>_keep download].
  guard windows for * about collection[films] with true -> and[
    in[collection[avails] per territory] =>_licensed play,
    in[group[staff]] =>_preview play,
    in[collection[avails] per territory] =>_keep download].`;
const forOther = (index) =>
  parseAgreement(`guard other-${index} for other-${index} about * with true -> quota[0] =>_no play.`);

/** The plan alone, under two guards with each title in 50 territories, and with 10,000 guards for other subjects too. */
export async function measure(bench) {
  const members = bench.options.members ?? bench.scaled(1_000_000);
  const sizes = { members, titles: bench.scaled(10_000), leases: Math.ceil(members / 10) };
  const alone = await start(bench, 'plan alone', sizes);
  const guarded = await start(bench, 'two guards', sizes, parseAgreements(GUARDS));
  const others = Array.from({ length: 10_000 }, (_, index) => forOther(index));
  const crowded = await start(bench, 'many guards', sizes, [...parseAgreements(GUARDS), ...others]);
  await bench.compareLoads(
    ['licenses', 'renewals'].flatMap((what) => [alone, guarded, crowded].filter(Boolean).map((each) => each[what])),
    (product, workload, seconds) =>
      measureLoad(product, workload, seconds, async () => ({
        API: cpuMsOf(product.api.pid),
        Postgres: await bench.postgresCpuMs(),
      })),
  );

  for (const what of ['licenses', 'renewals']) {
    const [plan, two, many] = ['plan alone', 'two guards', 'many guards'].map((name) => `${name}: ${what}`);
    for (const [label, name, base, target] of [
      ['under two guards, to the plan alone', two, plan, { atLeast: 0.75 }],
      ['with 10,000 guards for others too, to two guards', many, two],
    ]) {
      if (bench.report.has(name) && bench.report.has(base)) bench.report.ratio(`${what} ${label}`, name, base, target);
    }
  }
}

async function start(bench, name, { members, titles, leases }, guards = []) {
  const { only } = bench.options;
  if (only && !only.test(`${name}: licenses`) && !only.test(`${name}: renewals`)) return undefined;
  bench.log(`${name}: seeding ${figure(members)} members, ${figure(titles)} titles and ${figure(leases)} streams`);
  const product = await Product.start(bench, name.replace(' ', '_'));
  const seeder = new Seeder(product);
  const agreements = [parseAgreement(PLAN), ...guards];
  await seeder.issueEach(agreements.length, (index) => agreements[index]);
  const avails = Array.from({ length: guards.length > 0 ? TERRITORIES : 0 }, (_, index) => `avails/T${index}`);
  await seeder.addMembers('collection', ['films', ...avails], 'title', titles);
  await seeder.addMembers('group', ['premium'], 'member', members);
  const first = await seeder.grantLicenses(leases, (turn) => {
    const stream = streamOf(scattered(turn, members), scattered(turn, titles));
    return { ...stream, context: { ...stream.context, territory: `T${Math.floor(turn / 7) % TERRITORIES}` } };
  });
  await product.catchUp();
  return {
    licenses: [`${name}: licenses`, product, { kind: 'stream', members, titles, territories: TERRITORIES }],
    renewals: [`${name}: renewals`, product, { kind: 'renewal', first, leases }],
  };
}
