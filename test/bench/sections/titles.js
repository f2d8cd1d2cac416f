import { Product } from '../product.js';
import { Seeder } from '../seeder.js';

/** Titles of many subjects, each of whom has played: six that fit in the cache, and sixty that do not. */
export async function measure(bench) {
  const subjects = bench.scaled(10_000);
  const contenders = [];
  for (const agreements of [6, 60]) {
    const catalog = { agreements, subjects };
    bench.log(`seeding ${agreements} titles`);
    const product = await Product.start(bench, `titles_${agreements}`);
    const seeder = new Seeder(product, catalog);
    await seeder.issueAgreements();
    await seeder.grantLicenses(agreements * subjects);
    await product.catchUp();
    contenders.push([`${agreements} titles`, product, catalog]);
  }
  await bench.compareLoads(contenders);
  bench.report.ratio('licenses over 60 titles, to 6', '60 titles', '6 titles', { atLeast: 0.7 });
}
