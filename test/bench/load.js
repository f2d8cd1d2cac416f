import { execFile, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CONNECTIONS = 64;
const SCRIPT = fileURLToPath(new URL('requests.lua', import.meta.url));
const DEFAULTS = { kind: 'license', first: 0, crowded: 0, subjects: 2, batch: 1 };
const GOOD_STATUS = { license: 201, stream: 201, batch: 200, check: 200, renewal: 200 };

export function requireWrk() {
  if (!spawnSync('wrk', ['--version']).error) return;
  throw new Error('The load generator wrk is not on the PATH. Install it: apt-get install wrk, or brew install wrk.');
}

/** Sends a workload for some seconds, with the connections shared among its `urls`. Only expected answers count. */
export async function sendLoad(server, workload, seconds) {
  const { urls = [server.url], ...given } = { ...DEFAULTS, ...workload };
  const runs = await Promise.all(
    urls.map(async (url) => {
      const flags = ['-t1', `-c${CONNECTIONS / urls.length}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT, url];
      const named = Object.entries({ ...given, seed: randomInt(2 ** 31) }).map((pair) => pair.join('='));
      const env = { ...process.env, BENCH_KEY: server.key };
      const { stdout } = await promisify(execFile)('wrk', [...flags, '--', ...named], { env });
      return JSON.parse(stdout.trim().split('\n').at(-1));
    }),
  );
  const counts = runs.flatMap((run) => Object.entries({ ...run.statuses, 'socket error': run.socketErrors }));
  const isGood = ([status]) => Number(status) === GOOD_STATUS[given.kind];
  return {
    answers: counts.filter(isGood).reduce((sum, [, count]) => sum + count * given.batch, 0),
    seconds: Math.max(...runs.map((run) => run.seconds)),
    p99Ms: Math.max(...runs.map((run) => run.p99Ms)),
    failures: counts.filter((entry) => !isGood(entry) && entry[1] > 0),
  };
}

/**
 * One run against a server that says how many uses it has `stored`, and that can `settle`: finish what the run left
 * behind. Where it has a worker, the clock runs until that has caught up. A workload's `during` sets something up for
 * the run, and gives what undoes it.
 */
export async function measureLoad(server, { during, ...workload }, seconds) {
  const isStored = server.stored && workload.kind !== 'check';
  const before = isStored && (await server.stored());
  const undo = await during?.();
  const run = await sendLoad(server, workload, seconds);
  const settleStartMs = performance.now();
  if (isStored) await server.settle();
  const catchUpSeconds = server.worker ? (performance.now() - settleStartMs) / 1000 : 0;
  await undo?.();

  if (isStored) {
    // wrk hangs up on the requests in flight, which are stored but not counted.
    const stored = (await server.stored()) - before;
    const inFlight = CONNECTIONS * (workload.batch ?? 1);
    if (stored < run.answers || (run.failures.length === 0 && stored > run.answers + inFlight)) {
      throw new Error(`${run.answers} licenses were answered, but ${stored} were stored.`);
    }
  }
  return { ...run, catchUpSeconds, rate: run.answers / (run.seconds + catchUpSeconds) };
}
