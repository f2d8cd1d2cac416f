import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '#ledger/settings';
import { handOver, initAccount, serverAccount } from './account.js';
import { run } from './binaries.js';
import { identityOf, readIfPresent } from './claims.js';

const PASSWORD_FILE = 'accpl.password';
const LOG_FILE = 'server.log';
const LOG_LIMIT_BYTES = 10 * 2 ** 20;
const PG_CTL_WAIT_SECONDS = '300';

/**
 * Every program starts inside the cluster's folder. Under root it names that folder through /proc, which works for an
 * account that may not pass through the folders above it. So those stay private.
 */
const HERE = serverAccount && process.platform === 'linux' ? '/proc/self/cwd' : '.';

const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
shared_buffers = 256MB
max_wal_size = 2GB
log_checkpoints = off
`;

/** One Postgres data folder, and the server that runs on it. */
export class Cluster {
  constructor(
    private readonly binaries: string,
    readonly folder: string,
    private readonly guard: number | undefined,
  ) {}

  /** Built aside and then renamed, so that an interrupted first start leaves no half of a cluster. */
  async createIfMissing(): Promise<void> {
    if (fs.existsSync(join(this.folder, 'PG_VERSION'))) return;
    fs.rmSync(`${this.folder}.new`, { recursive: true, force: true, maxRetries: 10 });
    fs.mkdirSync(`${this.folder}.new`);
    const draft = fs.mkdtempSync(join(`${this.folder}.new`, 'cluster-'));
    handOver(draft, initAccount);
    const options = { cwd: draft, account: initAccount, guard: this.guard };
    await run(
      this.binaries,
      'initdb',
      ['-D', HERE, '-U', 'accpl', '-E', 'UTF8', '--locale=C', '--auth=reject'],
      options,
    );

    const password = randomBytes(24).toString('hex');
    const input = `ALTER ROLE accpl PASSWORD '${password}'\nCREATE DATABASE accpl\n`;
    const single = [
      '--single',
      '-D',
      HERE,
      '-c',
      'exit_on_error=on',
      '-c',
      'log_min_error_statement=panic',
      'postgres',
    ];
    await run(this.binaries, 'postgres', single, { ...options, input });
    const durably = { mode: 0o600, flush: true };
    fs.writeFileSync(join(draft, PASSWORD_FILE), password, durably);
    fs.writeFileSync(join(draft, 'pg_hba.conf'), 'host all accpl 127.0.0.1/32 scram-sha-256\n', durably);
    fs.appendFileSync(join(draft, 'postgresql.conf'), CONFIGURATION, durably);
    fs.renameSync(draft, this.folder);
    fs.rmdirSync(`${this.folder}.new`);
  }

  url(port: number): string {
    return `postgres://accpl:${fs.readFileSync(join(this.folder, PASSWORD_FILE), 'utf8')}@127.0.0.1:${port}/accpl`;
  }

  /** The server on this very folder: not a stranger with a reused pid, nor the server of the folder this one copies. */
  server(): { pid: number; port: number; isReady: boolean } | undefined {
    const lines = readIfPresent(join(this.folder, 'postmaster.pid'))?.split('\n') ?? [];
    const pid = Number(lines[0]);
    if (!(pid > 0) || !identityOf(pid)) return undefined;
    const command = process.platform === 'linux' ? `/proc/${pid}/cmdline` : join(this.folder, 'postmaster.opts');
    if (!readIfPresent(command)?.includes(this.name())) return undefined;
    return { pid, port: Number(lines[3]), isReady: lines[7]?.trim() === 'ready' };
  }

  /** Call only while `server()` finds none. */
  async start(port: number, settings: Record<string, string>): Promise<void> {
    handOver(this.folder, serverAccount);
    // Postgres would take any live process with that pid for a server. The folder's guard and shared memory keep the data safe.
    fs.rmSync(join(this.folder, 'postmaster.pid'), { force: true });
    const log = join(this.folder, LOG_FILE);
    if ((fs.statSync(log, { throwIfNoEntry: false })?.size ?? 0) > LOG_LIMIT_BYTES) fs.renameSync(log, `${log}.old`);
    const flags = Object.entries({ ...settings, port, cluster_name: this.name() }).map(([k, v]) => `-c ${k}=${v}`);
    try {
      await this.control('start', '-l', LOG_FILE, '-o', flags.join(' '));
    } catch (cause) {
      const lastLines = readIfPresent(log)?.trimEnd().split('\n').slice(-5).join('\n') ?? (cause as Error).message;
      throw new SetupError(`The embedded Postgres did not start. ${log} ends:\n${lastLines}`, { cause });
    }
  }

  async stop(mode: 'fast' | 'immediate'): Promise<void> {
    if (this.server()) await this.control('stop', '-m', mode);
  }

  /** Waits out a server that is recovering or stopping. */
  async settled(): Promise<{ port: number } | undefined> {
    const deadlineMs = Date.now() + Number(PG_CTL_WAIT_SECONDS) * 1000;
    while (Date.now() < deadlineMs) {
      const server = this.server();
      if (!server || server.isReady) return server;
      await sleep(100);
    }
    throw new SetupError(`The embedded Postgres is neither ready nor stopped. See ${join(this.folder, LOG_FILE)}.`);
  }

  private name(): string {
    const { dev, ino } = fs.statSync(this.folder, { bigint: true });
    return `accpl-${dev}-${ino}-db`;
  }

  private control(...args: string[]): Promise<void> {
    const options = { cwd: this.folder, account: serverAccount, guard: this.guard };
    return run(this.binaries, 'pg_ctl', ['-D', HERE, '-s', '-w', '-t', PG_CTL_WAIT_SECONDS, ...args], options);
  }
}
