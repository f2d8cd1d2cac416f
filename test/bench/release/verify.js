import { existsSync } from 'node:fs';
import { readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { LAST_RELEASE } from '../../support/released-build.js';
import { requestOf, scattered } from '../catalog.js';
import { timeVerify } from '../history-jobs.js';
import { buildsOf, cliOf, judge, RELEASE, startBuilds } from './builds.js';
import { grant, issueAgreements, issuePlan, streamAt, watch } from './ledgers.js';

export async function verify(bench) {
  const { report } = bench;
  const folder = await releasedExport(bench);
  const events = Number((await readFile(join(folder, 'checkpoint.txt'), 'utf8')).split('\n')[1]);
  for (const build of bench.turns(buildsOf(bench))) {
    const { seconds, peakMb } = await timeVerify(cliOf(build), folder);
    report.add(`verify, ${build}`, 'events a second', events / seconds);
    report.add(`peak memory of verify, ${build}`, 'MB', peakMb);
  }
  judge(bench, 'verify', { atLeast: 1.5 });
}

/** Half viewings and half plain licenses. The release writes it, so that both builds can read it, and it is kept. */
async function releasedExport(bench) {
  const [agreements, licenses, members, viewings] = [2500, 25_000, 10_000, 1000].map((count) => bench.scaled(count));
  const folder = join(LAST_RELEASE.folder, `export-${licenses}-licenses-${viewings}-viewings`);
  if (existsSync(folder)) return folder;

  bench.log(`writing ${folder}`);
  const fill = async (product) => {
    await issueAgreements(product, agreements);
    await grant(product, licenses, (turn) => requestOf(scattered(turn, agreements), {}));
    await issuePlan(product, members);
    await watch(product, viewings, (turn) => streamAt(turn, members), 'key');
  };
  const [product] = await startBuilds(bench, 'verify', fill, [RELEASE]);
  const partial = `${folder}.partial`;
  await rm(partial, { recursive: true, force: true });
  await product.cli('export', partial);
  await Promise.all([product.stopWorker(), product.stopApi()]);
  await rename(partial, folder);
  return folder;
}
