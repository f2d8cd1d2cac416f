import { copyFile, mkdir, open, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { requestOf } from '../catalog.js';
import { longestWaitDuring, secondsOf, timeVerify } from '../history-jobs.js';
import { CLI } from '../product.js';
import { chunksOf, grant, issueAgreements, mapAtOnce, streamAt } from '../release/ledgers.js';
import { figure } from '../report.js';
import { archiveStatus, retainedEvents, scaledSegment, startLedger } from './ledger.js';

const SEGMENTS = 11;
/** Far fewer than a viewing has, so that the state grows faster than a real one. */
const EVENTS_IN_A_LEASE = 4;

/** Eleven large segments, which are verified from saved states and then pruned. */
export async function backlog(bench) {
  const segment = scaledSegment(bench, 32_768);
  const leases = segment / EVENTS_IN_A_LEASE;
  const members = Math.ceil((SEGMENTS * leases) / 3);
  const product = await startLedger(bench, 'backlog', { members, segment });
  await issueAgreements(product, 1);
  const archives = new Map();
  for (let count = 1; count <= SEGMENTS; count++) {
    const grants = await grant(product, leases, (turn) => streamAt((count - 1) * leases + turn, members));
    const batches = chunksOf(
      grants.map(({ id }) => id),
      100,
    );
    for (let renewal = 1; renewal < EVENTS_IN_A_LEASE; renewal++) {
      await mapAtOnce(batches, 4, (licenses) => product.json('POST', '/v1/licenses/renew', { licenses }, product.key));
    }
    if ([1, 2, 10, 11].includes(count)) archives.set(count, await archiveAt(product, count * segment));
  }
  await product.settle();
  await verifyFromStates(bench, archives, segment);

  await product.stopWorker();
  product.env.ACCPL_RETAIN_SECONDS = '1';
  const prune = async () => {
    await product.startWorker();
    await product.poll(
      'the prune',
      async () => (await product.size()) - (await retainedEvents(product)) >= SEGMENTS * segment - 1,
    );
    await product.poll(
      'the sweep',
      async () => {
        const sql = 'SELECT FROM projection.idempotency_keys WHERE position <= $1 LIMIT 1';
        return (await product.pool.query(sql, [SEGMENTS * segment])).rowCount === 0;
      },
      500,
    );
  };
  const { seconds, longestWaitMs } = await longestWaitDuring(product, requestOf(0, {}), () => secondsOf(prune));
  const name = "a license's longest wait during a prune";
  bench.report.add('pruning a backlog', 'events a second', (SEGMENTS * segment) / seconds);
  bench.report.add(name, 'ms', longestWaitMs);
  bench.report.bound(name, name, 1000);
}

/** A folder that stays as the archive is at that position, since readers ignore segments past the head. */
async function archiveAt(product, position) {
  await product.poll('the archive', async () => (await archiveStatus(product)).archivedThrough === position);
  const folder = `${product.archive}-${position}`;
  await mkdir(folder);
  await copyFile(join(product.archive, 'head.txt'), join(folder, 'head.txt'));
  for (const name of ['events', 'key.txt']) await symlink(join(product.archive, name), join(folder, name));
  return folder;
}

async function verifyFromStates(bench, archives, segment) {
  const { report } = bench;
  const stateOf = (count) => `${archives.get(count)}.state`;
  const nameOf = (count) => `verify --state on ${figure(segment)} new events, after ${figure(count * segment)}`;
  for (const count of [1, 10]) await timeVerify(CLI, archives.get(count), '--state', stateOf(count));
  for (const count of bench.turns([1, 10])) {
    const state = `${stateOf(count)}.copy`;
    await copyFile(stateOf(count), state);
    // Or the run would wait for the whole copy to reach the disk.
    const file = await open(state, 'r+');
    await file.sync().finally(() => file.close());
    report.add(nameOf(count), 's', (await timeVerify(CLI, archives.get(count + 1), '--state', state)).seconds);
  }
  report.ratio('verify --state on one new segment, after ten times the history', nameOf(10), nameOf(1), { atMost: 2 });
}
