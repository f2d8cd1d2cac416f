import { randomInt } from 'node:crypto';
import { closeSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '#ledger/settings';
import { givenHome, packagedHome } from './binaries.js';
import { Claim, readIfPresent, withLock } from './claims.js';
import { Cluster } from './cluster.js';
import { guardFolder } from './folder-guard.js';

const START_ATTEMPTS = 10;
const WATCH_INTERVAL_MS = 1000;

export interface EmbeddedOptions {
  /** Postgres settings whose values hold no spaces. They apply when this process starts the server. */
  settings?: Record<string, string>;
  /** An installed Postgres, with its programs in `bin`, to run in place of the copy from npm. */
  home?: string;
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)));
  });
}

/** The last port again if possible. A new one lies below the range that outgoing connections take theirs from. */
async function choosePort(portFile: string): Promise<number> {
  let port = Number(readIfPresent(portFile));
  for (let tries = 0; tries < 100 && !(port > 0 && port < 65_536 && (await isFree(port))); tries++) {
    port = randomInt(20_000, 32_000);
  }
  writeFileSync(portFile, String(port));
  return port;
}

/**
 * A real Postgres in the data folder, shared by the processes of one container: the first starts it, or adopts one that
 * outlived a killed process, and the last to close stops it. It takes only a password that sits in its private folder.
 */
export class EmbeddedPostgres {
  private readonly user: Claim;
  private port: number | undefined;
  private closing: Promise<void> | undefined;
  private watch: NodeJS.Timeout | undefined;

  private constructor(
    private readonly dataDir: string,
    private readonly cluster: Cluster,
    private readonly options: EmbeddedOptions,
    private readonly guard: number | undefined,
  ) {
    this.user = new Claim(join(dataDir, 'run', 'users'));
  }

  static async open(dataDir: string, options: EmbeddedOptions = {}): Promise<EmbeddedPostgres> {
    let guard: number | undefined;
    try {
      // The folder may be made inside someone's repository, and it holds private keys.
      if (mkdirSync(dataDir, { recursive: true, mode: 0o700 })) writeFileSync(join(dataDir, '.gitignore'), '*\n');
      guard = await guardFolder(dataDir);
      const home = await (options.home === undefined ? packagedHome(dataDir) : givenHome(options.home));
      const cluster = new Cluster(home, join(dataDir, 'postgres'), guard);
      const postgres = new EmbeddedPostgres(dataDir, cluster, options, guard);
      await postgres.start();
      return postgres;
    } catch (cause) {
      if (guard !== undefined) closeSync(guard);
      if (cause instanceof SetupError) throw cause;
      throw new SetupError(`The data folder ${dataDir} cannot be used: ${(cause as Error).message}`, { cause });
    }
  }

  /** Holds the password. It stays the same when the server is started again. */
  get url(): string {
    return this.cluster.url(this.port ?? 0);
  }

  get pid(): number | undefined {
    return this.cluster.server()?.pid;
  }

  /** Makes sure that the server runs. */
  start(): Promise<void> {
    return this.locked(async () => {
      if (this.closing) throw new Error('The embedded Postgres was closed, and its folder is no longer guarded.');
      await this.cluster.createIfMissing();
      for (let attempt = 1; ; attempt++) {
        const running = await this.cluster.settled();
        const port = running?.port ?? this.port ?? (await choosePort(join(this.dataDir, 'run', 'port')));
        try {
          if (!running) await this.cluster.start(port, this.options.settings ?? {});
          this.port = port;
          return;
        } catch (error) {
          // The children of a killed server take a moment to let go of its memory and its port.
          if (attempt === START_ATTEMPTS) throw error;
          await sleep(300);
        }
      }
    });
  }

  /** Stops the server for all its users. `immediate` is a crash: the next start recovers from the write-ahead log. */
  stop(mode: 'fast' | 'immediate' = 'fast'): Promise<void> {
    return this.locked(() => this.cluster.stop(mode));
  }

  /** Starts the server again whenever it is found dead, until `close`. */
  keepRunning(report: (error?: unknown) => void): void {
    const check = async (): Promise<void> => {
      if (this.pid === undefined) await this.start().then(() => report(), report);
      this.watch?.refresh();
    };
    this.watch = setTimeout(() => void check(), WATCH_INTERVAL_MS).unref();
  }

  close(): Promise<void> {
    clearTimeout(this.watch);
    this.watch = undefined;
    this.closing ??= this.locked(async () => {
      this.user.release();
      if (this.user.isAlone()) await this.cluster.stop('fast');
    }).finally(() => {
      if (this.guard !== undefined) closeSync(this.guard);
    });
    return this.closing;
  }

  private locked(work: () => Promise<void>): Promise<void> {
    return withLock(join(this.dataDir, 'run', 'lock'), work);
  }
}
