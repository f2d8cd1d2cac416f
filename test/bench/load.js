import { execFile, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CONNECTIONS = 64;
const SCRIPT = fileURLToPath(new URL('requests.lua', import.meta.url));

export function requireWrk() {
  if (!spawnSync('wrk', ['--version']).error) return;
  throw new Error('The load generator wrk is not on the PATH. Install it: apt-get install wrk, or brew install wrk.');
}

/** Sends a workload for some seconds. Only answers with the expected status count. */
export async function sendLoad({ url, key }, workload, seconds) {
  const { first = 0, agreements, crowded = 0, subjects = 2, batch = 1 } = workload;
  const flags = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT, url];
  const scriptArguments = [first, agreements, crowded, subjects, batch, randomInt(2 ** 31)].map(String);
  const { stdout } = await promisify(execFile)('wrk', [...flags, '--', ...scriptArguments], {
    env: { ...process.env, BENCH_KEY: key },
  });
  const run = JSON.parse(stdout.trim().split('\n').at(-1));
  const { [batch > 1 ? 200 : 201]: answers = 0, ...others } = run.statuses;
  const failures = Object.entries({ ...others, 'socket error': run.socketErrors }).filter(([, count]) => count > 0);
  const licenses = answers * batch;
  return { licenses, rate: licenses / run.seconds, p99Ms: run.p99Ms, failures };
}

/**
 * One run against a server that says how many uses it has `stored`, and that can `settle`: finish what the run left
 * behind, so that the next contender has the machine to itself.
 */
export async function measureLoad(server, workload, seconds) {
  const before = await server.stored?.();
  const run = await sendLoad(server, workload, seconds);
  const settleStartMs = performance.now();
  await server.settle?.();
  const settleSeconds = (performance.now() - settleStartMs) / 1000;
  if (before === undefined) return run;

  // wrk hangs up on the requests in flight, which are stored but not counted.
  const stored = (await server.stored()) - before;
  const inFlight = CONNECTIONS * (workload.batch ?? 1);
  if (stored < run.licenses || (run.failures.length === 0 && stored > run.licenses + inFlight)) {
    throw new Error(`${run.licenses} licenses were answered, but ${stored} were stored.`);
  }
  return { ...run, settleSeconds };
}
