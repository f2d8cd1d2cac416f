import { spawn } from 'node:child_process';
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { OnEnd } from '../faults/deployment.js';
import { eventually, removeFolder } from '../support/index.js';
import { findProgram, unprivileged } from '../support/programs.js';

const INSTALL = 'Install it with "apt-get install postgresql patroni etcd-server python3-etcd haproxy".';
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

export function postgresBinFolder() {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => +b - +a) : [];
  const folder = versions.map((name) => join(DEBIAN_POSTGRES, name, 'bin')).find((bin) => existsSync(`${bin}/initdb`));
  if (!folder) throw new Error(`No Postgres is in ${DEBIAN_POSTGRES}. ${INSTALL}`);
  return folder;
}

/** A server with a folder of its own, which holds its configuration and its log. */
export class Program {
  constructor(
    private readonly name: string,
    readonly folder: string,
    config: string,
    private readonly flags: string[] = [],
  ) {
    mkdirSync(folder);
    writeFileSync(join(folder, 'config'), config);
    if (unprivileged)
      for (const path of ['.', 'config']) chownSync(join(folder, path), unprivileged.uid, unprivileged.gid);
  }

  get log() {
    return `${this.folder}:\n${readFileSync(join(this.folder, 'log'), 'utf8').slice(-3000)}`;
  }

  start() {
    const program = findProgram(this.name);
    if (!program) throw new Error(`${this.name} is missing. ${INSTALL}`);
    const log = openSync(join(this.folder, 'log'), 'a');
    // None of the developer's own settings, which could point it at a proxy or at a real cluster.
    const env = { PATH: '/usr/bin:/bin', HOME: this.folder, LANG: 'C.UTF-8' };
    const args = [...this.flags, join(this.folder, 'config')];
    spawn(program, args, { cwd: this.folder, env, stdio: ['ignore', log, log], ...unprivileged }).unref();
    closeSync(log);
  }

  /** Postgres is not Patroni's child, so this finds the processes whose arguments name the folder, and their children. */
  processes() {
    const all = readdirSync('/proc').flatMap((pid) => (/^\d+$/.test(pid) ? readProcess(Number(pid)) : []));
    const own = new Set(all.filter(({ command }) => command.includes(`${this.folder}/`)));
    for (const { pid } of own) for (const other of all) if (other.parent === pid) own.add(other);
    return [...own].filter(({ command }) => command !== '');
  }

  /** kill -9 of all its processes, as when their machine fails. */
  kill() {
    for (const { pid } of this.processes()) signal(pid, 'SIGKILL');
  }
}

function readProcess(pid: number) {
  try {
    const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]);
    return [{ pid, parent, command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') }];
  } catch {
    return [];
  }
}

export function signal(pid: number, name: NodeJS.Signals) {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

/** Ends the programs and removes their folder after the tests, or when the run is interrupted. */
export function removeAtEnd(folder: string, programs: Program[], onEnd: OnEnd) {
  const remove = () => {
    for (const program of programs) program.kill();
    removeFolder(folder);
  };
  const interrupted = () => process.exit(1);
  process.once('exit', remove).once('SIGINT', interrupted).once('SIGTERM', interrupted);
  onEnd(async () => {
    // Patroni would start Postgres again. Postgres, on SIGQUIT, frees its shared memory.
    const running = () => programs.flatMap((program) => program.processes());
    for (const { pid, command } of running()) signal(pid, command.includes('/bin/postgres\0') ? 'SIGQUIT' : 'SIGKILL');
    await eventually(() => running().length === 0, 5000).catch(() => undefined);
    remove();
    process.off('exit', remove).off('SIGINT', interrupted).off('SIGTERM', interrupted);
  });
}
