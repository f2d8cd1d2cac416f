import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Product } from '../product.js';
import { issuePlan } from '../release/ledgers.js';

/** A retention is at least as long as these. */
const SHORT_LIVED = { ACCPL_TOKEN_LIFETIME_SECONDS: '1', ACCPL_REFUND_WINDOW_SECONDS: '1' };

/** The power of two nearest to a full-size segment at this run's scale. */
export const scaledSegment = (bench, events) => Math.max(256, 2 ** Math.round(Math.log2(bench.scaled(events))));

/** An API and a worker on the plan. With no `segment` there is no archive, and with no `retainSeconds` no pruning. */
export async function startLedger(bench, name, { members, segment, retainSeconds }) {
  const archive = join(bench.folder, `${name}-archive`);
  const env = {
    ...SHORT_LIVED,
    ...(segment && { ACCPL_ARCHIVE_URL: pathToFileURL(archive).href, ACCPL_ARCHIVE_SEGMENT_EVENTS: String(segment) }),
    ...(retainSeconds && { ACCPL_RETAIN_SECONDS: String(retainSeconds) }),
  };
  const product = await Product.start(bench, name, { env });
  await product.startWorker();
  await issuePlan(product, members);
  return Object.assign(product, { archive, build: name });
}

export async function archiveStatus(product) {
  const status = await product.json('GET', '/v1/ledger/archive');
  if (status.error) throw new Error(status.error);
  return status;
}

export async function retainedEvents({ pool }) {
  return (await pool.query('SELECT max(position) - min(position) + 1 AS count FROM events')).rows[0].count;
}
