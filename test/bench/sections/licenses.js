import { once } from 'node:events';
import { createServer } from 'node:http';
import { agreementOf } from '../catalog.js';
import { startCounter, startPeer } from '../peer-servers.js';
import { Product } from '../product.js';
import { Seeder } from '../seeder.js';

export const SPREAD = 'accpl, spread';
const HOT = 'accpl, one agreement';
const BATCH = 'accpl, batches of 100';
const WIDE = 'accpl, one agreement of many subjects';
const CHECKS = 'accpl, checks';
const TWO_APIS = 'accpl, two APIs';
const DEAD_WEBHOOK = 'accpl, with a dead webhook';
const COUNTER = 'rate-limiter-flexible, spread';
const HOT_COUNTER = 'rate-limiter-flexible, one key';
const EMMETT = 'Emmett, spread';
const EMPTY = 'empty Nest route';
const STORED = 'stored for each decision, in all tables and indexes';

export async function measure(bench) {
  const { report } = bench;
  const spread = { agreements: bench.scaled(10_000) };
  const hot = { agreements: 1 };
  const wide = { first: spread.agreements, agreements: 1, subjects: bench.scaled(100_000) };

  const product = await Product.start(bench, 'licenses', { env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' } });
  await new Seeder(product, spread).issueAgreements();
  await product.json('POST', '/v1/agreements', agreementOf(wide.first, wide));
  await product.catchUp();
  const other = await product.startOtherApi(bench);
  const counter = await startCounter(bench);
  const emmett = await startPeer(bench, 'event-store', 'SELECT count(*) AS uses FROM emt_messages');
  const empty = await startPeer(bench, 'empty-route');

  const before = { bytes: await product.databaseBytes(), events: await product.size() };
  await bench.compareLoads([
    [COUNTER, counter, spread],
    [SPREAD, product, spread],
    [DEAD_WEBHOOK, product, { ...spread, during: () => addDeadWebhook(product) }],
    [TWO_APIS, product, { ...spread, urls: [product.url, other.url] }],
    [CHECKS, product, { ...spread, kind: 'check' }],
    [EMMETT, emmett, spread],
    [HOT_COUNTER, counter, hot],
    [HOT, product, hot],
    [WIDE, product, wide],
    [BATCH, product, { ...spread, kind: 'batch', batch: 100 }],
    [EMPTY, empty, spread],
  ]);
  const decisions = (await product.size()) - before.events;
  if (decisions > 0) {
    const bytes = (await product.databaseBytes()) - before.bytes;
    report.add(STORED, 'bytes', bytes / decisions);
    report.bound(STORED, STORED, 1248);
  }

  const over = `${spread.agreements.toLocaleString('en-US')} agreements`;
  for (const [label, name, base, target] of [
    [`${over}, to rate-limiter-flexible`, SPREAD, COUNTER, { atLeast: 1 }],
    [`${over}, p99, to rate-limiter-flexible`, `${SPREAD}, p99`, `${COUNTER}, p99`, { atMost: 2 }],
    [`${over}, to Emmett`, SPREAD, EMMETT, { atLeast: 3 }],
    [`${over}, to an empty Nest route`, SPREAD, EMPTY],
    ['one agreement, to rate-limiter-flexible', HOT, HOT_COUNTER, { atLeast: 3.5 }],
    ['batches of 100, to rate-limiter-flexible', BATCH, COUNTER, { atLeast: 2 }],
    [`${wide.subjects.toLocaleString('en-US')} subjects, to two`, WIDE, HOT, { atLeast: 0.7 }],
    ['checks, to licenses', CHECKS, SPREAD, { atLeast: 2 }],
    ['two APIs, to one', TWO_APIS, SPREAD, { atLeast: 0.9 }],
    ['with a dead webhook, to without', DEAD_WEBHOOK, SPREAD, { atLeast: 0.95 }],
  ]) {
    if (report.has(name) && report.has(base)) report.ratio(label, name, base, target);
  }
}

/** An endpoint for every grant, which takes each request and never answers. */
async function addDeadWebhook(product) {
  const receiver = createServer().listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const url = `http://127.0.0.1:${receiver.address().port}/`;
  const { id } = await product.json('POST', '/v1/webhooks', { url, types: ['LicenseGranted'] });
  return async () => {
    await product.fetch('DELETE', `/v1/webhooks/${id}`);
    receiver.close().closeAllConnections();
  };
}
