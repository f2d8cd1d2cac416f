import { createWriteStream } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { runNode } from './processes.js';
import { CLI } from './product.js';

const PROBE_PAUSE_MS = 50;

export async function secondsOf(work) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** The mean time of some calls, one after another. */
export async function meanMsOf(count, call) {
  const seconds = await secondsOf(async () => {
    for (let index = 0; index < count; index++) await call(index);
  });
  return (1000 * seconds) / count;
}

/** Runs one of `audits` or `rebuilds`, from the request to the finished job. */
export function timeJob(product, kind) {
  return secondsOf(async () => {
    const { id } = await product.json('POST', `/v1/${kind}`, {});
    const job = await product.poll(`a job in ${kind}`, async () => {
      const current = await product.json('GET', `/v1/${kind}/${id}`);
      return ['completed', 'failed'].includes(current.status) && current;
    });
    if (job.status === 'failed' || job.result?.ok === false) {
      throw new Error(`A job in ${kind} went wrong: ${JSON.stringify(job).slice(0, 2000)}`);
    }
  });
}

/** Exports the ledger to a file, and runs `accpl verify` on it. */
export async function exportAndVerify(product) {
  const [events, checkpointFile] = ['events.jsonl', 'checkpoint'].map((name) => join(product.folder, name));
  const checkpoint = await product.checkpoint();
  await writeFile(checkpointFile, checkpoint.text);
  const [key] = (await (await product.fetch('GET', '/v1/ledger/key')).text()).split('\n');

  const exportSeconds = await secondsOf(async () => {
    const { body } = await product.fetch('GET', `/v1/ledger/export?size=${checkpoint.size}`);
    await pipeline(body, createWriteStream(events));
  });
  const verified = await timeVerify(CLI, events, '--checkpoint', checkpointFile, '--key', key);
  await rm(events);
  return { exportSeconds, verifySeconds: verified.seconds, verifyMb: verified.peakMb };
}

export async function timeVerify(cli, ...args) {
  let peakMb;
  const seconds = await secondsOf(async () => (peakMb = await runNode([cli, 'verify', ...args])));
  return { seconds, peakMb };
}

/** Asks for one license after another while the work runs. A wait lasts until a grant, through any 503. */
export async function longestWaitDuring(product, request, work) {
  let working = true;
  let longestWaitMs = 0;
  const isGranted = () =>
    product.json('POST', '/v1/licenses', request, product.key).catch((error) => {
      if (error.status !== 503) throw error;
    });
  const probe = async () => {
    while (working) {
      const seconds = await secondsOf(() => product.poll('a license', isGranted));
      longestWaitMs = Math.max(longestWaitMs, seconds * 1000);
      await sleep(PROBE_PAUSE_MS);
    }
  };
  const [seconds] = await Promise.all([work().finally(() => (working = false)), probe()]);
  return { seconds, longestWaitMs };
}

/** Export, verify, audit and rebuild, with `probe` asked for all through the rebuild. */
export async function measureJobs(bench, ledger, product, probe) {
  const add = (name, unit, value) => bench.report.add(`${ledger}: ${name}`, unit, value);
  for (let round = 1; round <= bench.options.jobRounds; round++) {
    bench.log(`export, verify, audit and rebuild, round ${round}`);
    const { exportSeconds, verifySeconds, verifyMb } = await exportAndVerify(product);
    add('export', 's', exportSeconds);
    add('verify', 's', verifySeconds);
    add('verify, peak memory', 'MB', verifyMb);
    add('audit', 's', await timeJob(product, 'audits'));
    const rebuild = await longestWaitDuring(product, probe, () => timeJob(product, 'rebuilds'));
    add('rebuild', 's', rebuild.seconds);
    add('longest wait in a rebuild', 'ms', rebuild.longestWaitMs);
    await product.settle();
  }
}
