import { spawn } from 'node:child_process';
import { once } from 'node:events';

const PEAK_MEMORY = new URL('peak-memory.js', import.meta.url).href;
const KEPT_OUTPUT_CHARACTERS = 20_000;
const running = new Set();

process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Starts a Node program. `ended` gives its exit status, the end of its output, and its peak memory. */
function startNode(args, env) {
  // A developer's own settings must never point the benchmark at their service.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(ACCPL_|(DATABASE|REDIS)_URL$|HOST$)/.test(name));
  const child = spawn(process.execPath, ['--import', PEAK_MEMORY, ...args], {
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  running.add(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS)));
  }
  const ended = once(child, 'close').then(([status]) => {
    running.delete(child);
    return { status, output, peakMb: Number(/^peak memory: (\d+) kB$/m.exec(output)?.[1]) * 0.001024 };
  });
  return { child, ended, output: () => output };
}

/** Runs a Node program that must succeed, and gives its peak memory in MB. */
export async function runNode(args, env) {
  const { status, output, peakMb } = await startNode(args, env).ended;
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}:\n${output}`);
  return peakMb;
}

/** Starts a server or a worker, and waits until it says that it is ready. */
export async function startServer(args, env) {
  const { child, ended, output } = startNode(args, env);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', function check() {
      const ready = /(?:listening on (http\S+)|worker is running)\n/.exec(output());
      if (!ready) return;
      child.stdout.off('data', check);
      resolve(ready[1]);
    });
    ended.then(({ status }) => reject(new Error(`${args.join(' ')} ended with ${status}:\n${output()}`)), reject);
  });
  const stop = () => {
    child.kill('SIGTERM');
    // It may have been paused.
    child.kill('SIGCONT');
    return ended;
  };
  const assertRunning = () => {
    if (!running.has(child)) throw new Error(`${args.join(' ')} has ended:\n${output()}`);
  };
  return { url, pid: child.pid, signal: (name) => child.kill(name), stop, assertRunning };
}
