import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SetupError } from '#ledger/settings';
import { readIfPresent } from './claims.js';

/** Processes that were just killed need a moment to end. */
const HOLDER_WAIT_SECONDS = 2;
const GATE_WAIT_SECONDS = 60;
const LOCK_IS_TAKEN = 1;

/** Equal for processes that see the same pids, clocks, loopback and shared memory, and so can share a server. */
function thisPlace(): string {
  const namespaces = ['pid', 'net', 'ipc', 'time'].map((kind) => `/proc/self/ns/${kind}`);
  const names = namespaces.filter((path) => fs.existsSync(path)).map((path) => fs.readlinkSync(path));
  return [readIfPresent('/proc/sys/kernel/random/boot_id')?.trim(), ...names].join(' ');
}

/** Node has no flock(2). The lock belongs to the open file, so it stays with us when flock(1) has ended. */
async function lock(fd: number, mode: 'shared' | 'exclusive', waitSeconds: number): Promise<boolean> {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` };
  const args = [`--${mode}`, '--timeout', String(waitSeconds), '3'];
  const child = spawn('flock', args, { env, stdio: ['ignore', 'ignore', 'pipe', fd] });
  const [[status], complaint] = await Promise.all([
    once(child, 'close') as Promise<[number | null]>,
    child.stderr && text(child.stderr),
  ]);
  if (status === 0 || status === LOCK_IS_TAKEN) return status === 0;
  throw new Error(`it cannot be locked (${complaint?.trim()}). Use a local disk, or set DATABASE_URL.`);
}

async function withOpenFile<T>(path: string, work: (fd: number) => Promise<T>): Promise<T> {
  const fd = fs.openSync(path, 'a', 0o600);
  return work(fd).finally(() => fs.closeSync(fd));
}

/**
 * Keeps a data folder to one container at a time. Claims and Postgres's own guards go by pid and shared memory, which
 * another container cannot see, so it would take a live server for dead. A file lock is seen everywhere, and ends
 * with its holders. Gives the open file that holds it: the server must inherit that, since it can outlive us.
 */
export async function guardFolder(dataDir: string): Promise<number | undefined> {
  if (process.platform !== 'linux') return undefined;
  const folder = join(dataDir, 'run');
  const path = join(folder, 'place');
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });

  return withOpenFile(join(folder, 'gate'), async (gate) => {
    if (!(await lock(gate, 'exclusive', GATE_WAIT_SECONDS))) throw inUse(dataDir);
    const place = thisPlace();
    if (readIfPresent(path) !== place) {
      if (!(await withOpenFile(path, (fd) => lock(fd, 'exclusive', HOLDER_WAIT_SECONDS)))) throw inUse(dataDir);
      fs.writeFileSync(path, place);
    }
    const held = fs.openSync(path, 'r');
    try {
      if (await lock(held, 'shared', HOLDER_WAIT_SECONDS)) return held;
      throw inUse(dataDir);
    } catch (error) {
      fs.closeSync(held);
      throw error;
    }
  });
}

function inUse(dataDir: string): SetupError {
  return new SetupError(
    `The embedded Postgres in ${dataDir} is in use from another container or machine, so nothing was changed.\n` +
      'Run this command there (as with "docker exec"), or stop that service first. If it was killed, "accpl migrate" there stops its Postgres.\n' +
      'To run several containers at once, set DATABASE_URL to an outside Postgres.',
  );
}
