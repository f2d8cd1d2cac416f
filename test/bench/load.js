import { execFile, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CONNECTIONS = 64;
const SCRIPT = fileURLToPath(new URL('requests.lua', import.meta.url));
const DEFAULTS = { kind: 'license', connections: CONNECTIONS, first: 0, crowded: 0, subjects: 2, batch: 1 };

export function requireWrk() {
  if (!spawnSync('wrk', ['--version']).error) return;
  throw new Error('The load generator wrk is not on the PATH. Install it: apt-get install wrk, or brew install wrk.');
}

/**
 * Sends a workload for some seconds, with the connections shared among its `urls`. Only grants and other expected
 * answers count. A workload that takes its members or leases in turn has a `cursor`, which the next run goes on from.
 */
export async function sendLoad(server, workload, seconds) {
  const { urls = [server.url], connections, cursor = { turn: 0 }, ...given } = { ...DEFAULTS, ...workload };
  const runs = await Promise.all(
    urls.map(async (url) => {
      const flags = ['-t1', `-c${connections / urls.length}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT, url];
      const named = Object.entries({ ...given, ...cursor, seed: randomInt(2 ** 31) }).map((pair) => pair.join('='));
      const env = { ...process.env, BENCH_KEY: server.key };
      const { stdout } = await promisify(execFile)('wrk', [...flags, '--', ...named], { env });
      return JSON.parse(stdout.trim().split('\n').at(-1));
    }),
  );
  cursor.turn = runs[0].turn;
  const counts = runs.flatMap((run) => Object.entries({ ...run.failures, 'socket error': run.socketErrors }));
  return {
    answers: runs.reduce((sum, run) => sum + run.answers, 0),
    seconds: Math.max(...runs.map((run) => run.seconds)),
    p99Ms: Math.max(...runs.map((run) => run.p99Ms)),
    failures: counts.filter(([, count]) => count > 0),
  };
}

/**
 * One run against a server that says how many uses it has `stored`, and that can `settle`: finish what the run left
 * behind. Where it has a worker, the clock runs until that has caught up. A workload's `during` sets something up for
 * the run, and gives what undoes it. `readCpuMs` gives the CPU time of some processes, by name.
 */
export async function measureLoad(server, { during, ...workload }, seconds, readCpuMs) {
  const isStored = server.stored && workload.kind !== 'check';
  const before = isStored && (await server.stored());
  const undo = await during?.();
  const cpuBefore = await readCpuMs?.();
  const run = await sendLoad(server, workload, seconds);
  const settleStartMs = performance.now();
  const settledMs = isStored ? await server.settle() : settleStartMs;
  const catchUpSeconds = server.worker ? (settledMs - settleStartMs) / 1000 : 0;
  const cpuAfter = Object.entries((await readCpuMs?.()) ?? {});
  const cpuUs = cpuAfter.map(([name, ms]) => [name, (1000 * (ms - cpuBefore[name])) / run.answers]);
  await undo?.();

  if (isStored) {
    // wrk hangs up on the requests in flight, which are stored but not counted.
    const stored = (await server.stored()) - before;
    const inFlight = (workload.connections ?? CONNECTIONS) * (workload.batch ?? 1);
    if (stored < run.answers || (run.failures.length === 0 && stored > run.answers + inFlight)) {
      throw new Error(`${run.answers} licenses were answered, but ${stored} were stored.`);
    }
  }
  return { ...run, cpuUs, catchUpSeconds, rate: run.answers / (run.seconds + catchUpSeconds) };
}
