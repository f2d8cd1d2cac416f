import { scattered } from '../catalog.js';
import { meanMsOf } from '../history-jobs.js';
import { Product } from '../product.js';
import { Seeder } from '../seeder.js';

const READS = 50;
const PATHS = {
  'explaining a decision': (position) => `/v1/decisions/${position}`,
  'usage at a position': (position, number) => `/v1/agreements/agreement-${number}/usage?at=${position}`,
};

/** Reads of the past of two assets, one with ten times the other's history. Each is from the later half of it. */
export async function measure(bench) {
  const { report, options } = bench;
  const product = await Product.start(bench, 'past');
  const histories = [];
  for (const [number, [length, decisions]] of Object.entries({ short: 20_000, long: 200_000 }).entries()) {
    const seeder = new Seeder(product, { first: number, agreements: 1, subjects: 1000 });
    await seeder.issueAgreements();
    const half = bench.scaled(decisions / 2);
    histories.push({ number, length, half, middle: half + (await seeder.grantLicenses(2 * half)) });
  }
  await product.catchUp();

  for (const [what, pathOf] of Object.entries(PATHS)) {
    // Round 0 warms up.
    for (let round = 0; round <= options.rounds; round++) {
      for (const { number, length, half, middle } of histories) {
        const read = (index) => product.json('GET', pathOf(middle + scattered(round * READS + index, half), number));
        const meanMs = await meanMsOf(READS, read);
        if (round > 0) report.add(`${what}, ${length} history`, 'ms', meanMs);
      }
    }
    report.ratio(`${what}, at 10× the history`, `${what}, long history`, `${what}, short history`, { atMost: 2 });
  }
}
