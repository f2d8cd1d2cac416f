import { randomInt, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '#ledger/settings';

const LOCK_WAIT_MS = 600_000;

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** Undefined once a process has ended. On Linux it holds the start time, so a reused pid does not pass for the old. */
export function identityOf(pid: number): string | undefined {
  if (process.platform === 'linux') {
    const stat = readIfPresent(`/proc/${pid}/stat`);
    const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields && fields[0] !== 'Z' ? `${pid}-${fields[19]}` : undefined;
  }
  try {
    process.kill(pid, 0);
    return String(pid);
  } catch {
    return undefined;
  }
}

/** A file in `folder` that counts for as long as this process lives, so that kill -9 leaves nothing to clean up. */
export class Claim {
  private readonly name = `${identityOf(process.pid)}_${randomUUID()}`;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(join(folder, this.name), '');
  }

  isAlone(): boolean {
    const others = readdirSync(this.folder).filter((name) => name !== this.name);
    const ended = others.filter((name) => identityOf(parseInt(name)) !== name.split('_')[0]);
    for (const name of ended) rmSync(join(this.folder, name), { force: true });
    return ended.length === others.length;
  }

  release(): void {
    rmSync(join(this.folder, this.name), { force: true });
  }
}

/** Whoever claims and then finds no other claim holds the lock. Two who see each other both step back. */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const deadlineMs = Date.now() + LOCK_WAIT_MS;
  while (Date.now() < deadlineMs) {
    const claim = new Claim(folder);
    try {
      if (claim.isAlone()) return await work();
    } finally {
      claim.release();
    }
    await sleep(randomInt(20, 200));
  }
  throw new SetupError(`Another process has held ${folder} for ten minutes. Its pid starts the file name there.`);
}
