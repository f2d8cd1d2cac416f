import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { printAgreement } from '#accpl';
import { agreementOf, requestOf } from '../catalog.js';
import { longestWaitDuring, secondsOf } from '../history-jobs.js';
import { Product } from '../product.js';

const ISSUE = 'issuing agreements from a file';

/** `accpl issue` of one large file, while licenses are asked for. */
export async function measure(bench) {
  const { report } = bench;
  const product = await Product.start(bench, 'moving_in');
  await product.json('POST', '/v1/agreements', agreementOf(0));
  await product.catchUp();
  const count = bench.scaled(100_000);
  const file = join(bench.folder, 'agreements.accpl');
  await writeFile(file, Array.from({ length: count }, (_, index) => printAgreement(agreementOf(index + 1))).join('\n'));

  const issue = () => secondsOf(() => product.cli('issue', file));
  const { seconds, longestWaitMs } = await longestWaitDuring(product, requestOf(0, {}), issue);
  await product.json('GET', `/v1/agreements/agreement-${count}`);
  report.add(ISSUE, 's', seconds);
  report.add(`longest wait while ${ISSUE}`, 'ms', longestWaitMs);
  report.bound(ISSUE, ISSUE, 60);
}
