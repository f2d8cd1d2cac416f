import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { allOf, race } from '../release/builds.js';
import { grant, streamAt } from '../release/ledgers.js';
import { archiveStatus, scaledSegment, startLedger } from './ledger.js';

const [WITHOUT, WITH] = ['renewals with no archive', 'renewals while archiving and pruning'];

/** Segments are small and the retention is short, so that each run pays for about as many events as it makes. */
export async function renewals(bench) {
  const { report } = bench;
  const [leases, segment] = [bench.scaled(5000), scaledSegment(bench, 4096)];

  async function start(name, label, archiving) {
    const product = await startLedger(bench, label, { members: leases, ...archiving });
    const grants = await grant(product, leases, (turn) => streamAt(turn, leases));
    const file = `${product.folder}.leases`;
    await writeFile(file, grants.map(({ id, token }) => `${id} ${token}\n`).join(''));
    // The rows cannot be counted once they are pruned. Each event is a renewal, but for one for each pruned segment.
    product.stored = async () => {
      const sql = 'SELECT position - pruned_through / $1 AS count FROM ledger_head, projection.governance';
      return (await product.pool.query(sql, [segment])).rows[0].count;
    };
    await product.catchUp();
    // Catching up would count the wait for the retention. What a run leaves undone falls in the next one instead.
    product.settle = () => comesToRest(product);
    return [name, product, { kind: 'keyRenewal', file, cursor: { turn: 0 } }];
  }

  const contenders = await allOf([start(WITHOUT, 'keeping'), start(WITH, 'pruning', { segment, retainSeconds: 1 })]);
  const products = contenders.map(([, product]) => product);
  await race(bench, products, contenders);
  if (report.has(WITH) && report.has(WITHOUT)) report.ratio(`${WITH}, to without`, WITH, WITHOUT, { atLeast: 0.9 });
  const [{ prunedThrough }, size] = [await archiveStatus(products[1]), await products[1].size()];
  // A worker that fell behind would flatter the ratio.
  const share = 'the events that were pruned by the end of the renewals';
  report.add(share, '%', (100 * prunedThrough) / size);
  report.floor(share, share, 70);
}

/** Waits only for the requests in flight, and gives the moment at which it began. */
async function comesToRest(product) {
  const startMs = performance.now();
  for (let size; size !== (size = await product.size());) await sleep(50);
  return startMs;
}
