import { setTimeout as sleep } from 'node:timers/promises';
import { requestOf } from '../catalog.js';
import { secondsOf } from '../history-jobs.js';
import { sendLoad } from '../load.js';
import { Product } from '../product.js';
import { Seeder } from '../seeder.js';

const BOUND_SECONDS = 2;
const CHECKPOINT = 'longest wait from a license to its checkpoint';
const REVOCATION = 'longest that a revoked key works on another process';

/** The two promises about time, measured while licenses are asked for as fast as they are granted. */
export async function measure(bench) {
  const { report, options } = bench;
  const catalog = { agreements: bench.scaled(10_000) };
  const product = await Product.start(bench, 'delays');
  await new Seeder(product, catalog).issueAgreements();
  await product.catchUp();
  const other = await product.startOtherApi(bench);

  const untilSigned = async () => {
    const { position } = await product.json('POST', '/v1/licenses', requestOf(0, catalog), product.key);
    return secondsOf(() => product.poll('a checkpoint', async () => (await product.checkpoint()).size >= position));
  };
  const untilRefused = async () => {
    const { id, secret } = await product.json('POST', '/v1/keys', { name: 'brief', role: 'auditor' });
    const status = async () =>
      (await fetch(`${other.url}/v1/me`, { method: 'HEAD', headers: { authorization: `Bearer ${secret}` } })).status;
    if ((await status()) !== 200) throw new Error('A new key did not work on the other process.');
    await product.json('DELETE', `/v1/keys/${id}`);
    return secondsOf(() => product.poll('a revocation', async () => (await status()) === 401));
  };

  for (let round = 1; round <= options.rounds; round++) {
    bench.log(`round ${round} of ${options.rounds}`);
    const endMs = performance.now() + options.seconds * 1000;
    const [signed, refused] = await Promise.all([
      longestUntil(endMs, untilSigned),
      longestUntil(endMs, untilRefused),
      sendLoad(product, catalog, options.seconds),
    ]);
    report.add(CHECKPOINT, 's', signed);
    report.add(REVOCATION, 's', refused);
  }
  for (const name of [CHECKPOINT, REVOCATION]) report.bound(name, name, BOUND_SECONDS);
}

async function longestUntil(endMs, measure) {
  let longest = 0;
  while (performance.now() < endMs) {
    longest = Math.max(longest, await measure());
    // So that the next one does not always start just after a checkpoint.
    await sleep(Math.random() * 200);
  }
  return longest;
}
