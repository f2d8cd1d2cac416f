import { figure } from '../report.js';
import { allOf, startBuilds, stopBuilds, THIS } from './builds.js';
import { issuePlan, streamAt, watch } from './ledgers.js';

const MOST_BYTES = 1100;

/** How much all tables and indexes grow. Nothing is vacuumed meanwhile, so dead rows count too. */
export async function bytes(bench) {
  const { report } = bench;
  const [viewings, members] = [bench.scaled(400), bench.scaled(10_000)];
  const requestsOf = (run) => (turn) => streamAt(run * viewings + turn, members);
  const products = await startBuilds(bench, 'bytes', async (product) => {
    await issuePlan(product, members);
    // So that first pages, and tables of a fixed size, are not put down to the events.
    await watch(product, Math.ceil(viewings / 3), requestsOf(0), 'key');
  });
  for (const [index, by] of ['token', 'key'].entries()) {
    const work = `stored for each event of a viewing by ${by}`;
    const measure = async (product) => {
      const [before, size] = [await product.tableBytes(), await product.size()];
      await watch(product, viewings, requestsOf(1 + index), by);
      await product.settle();
      const events = (await product.size()) - size;
      const growth = [...(await product.tableBytes())]
        .map(([table, after]) => [table, (after - (before.get(table) ?? 0)) / events])
        .toSorted((a, b) => b[1] - a[1]);
      const name = `${work}, ${product.build}`;
      report.add(
        name,
        'bytes',
        growth.reduce((sum, [, each]) => sum + each, 0),
      );
      const largest = growth.filter(([, each]) => each >= 5).map(([table, each]) => `${table} ${figure(each)}`);
      report.notes.push(`Bytes ${name}: ${largest.join(', ')}.`);
    };
    await allOf(products.map(measure));
    report.bound(work, `${work}, ${THIS}`, MOST_BYTES);
  }
  await stopBuilds(bench, products);
}
