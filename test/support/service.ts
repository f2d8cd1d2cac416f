import { randomBytes } from 'node:crypto';
import { runCli, ServiceProcess, type CliResult, type Env } from './command.js';
import { httpClient, type HttpClient } from './http.js';
import { createDatabase, removeFolder, temporaryFolder, type TestDatabase } from './postgres.js';

export interface ServiceOptions {
  /** True runs `accpl serve`; the default is `accpl api` alone. */
  workers?: boolean;
  env?: Env;
  /** The Postgres to make the database on, by default the test run's. */
  serverUrl?: string;
  /** Another build of the command. */
  cli?: string;
}

/** Its own `get`, `post`, `put` and `delete` carry the admin key. */
export interface Service extends HttpClient {
  /** Changes with `restart`. */
  readonly url: string;
  readonly process: ServiceProcess;
  adminKey: string;
  databaseUrl: string;
  /** The settings that its processes run with. */
  env: Env;
  sql: TestDatabase['sql'];
  /** Runs a command against this service, with its settings and the admin key. */
  cli: (args: string[], options?: { input?: string | Uint8Array; env?: Env; cwd?: string }) => Promise<CliResult>;
  /** One more process on the same database and key file. `stop` ends these too. */
  startApi: (env?: Env) => Promise<ServiceProcess & HttpClient>;
  startWorker: (env?: Env) => Promise<ServiceProcess>;
  /** kill -9 of the first process. */
  kill: () => Promise<void>;
  /** Shuts the first process down, if it still runs, and starts it again. */
  restart: (env?: Env) => Promise<void>;
  /** Ends every process, and removes the database and the key file. */
  stop: () => Promise<void>;
}

/** The real compiled command, on a database of its own. */
export async function startService(options: ServiceOptions = {}): Promise<Service> {
  const database = await createDatabase(options.serverUrl);
  const dataDir = temporaryFolder();
  const adminKey = options.env?.ACCPL_ADMIN_KEY ?? randomBytes(24).toString('hex');
  const env = {
    PORT: '0',
    DATABASE_URL: database.url,
    ACCPL_DATA_DIR: dataDir,
    ACCPL_ADMIN_KEY: adminKey,
    ...(process.env.TEST_PSEUDONYMS && { ACCPL_PSEUDONYMS: 'true' }),
    ...options.env,
  };
  const starts: Promise<ServiceProcess>[] = [];

  function start(command: 'serve' | 'api' | 'worker', extra?: Env) {
    const started = ServiceProcess.start(command, { env: { ...env, ...extra }, cli: options.cli });
    starts.push(started);
    return started;
  }

  async function stop() {
    await Promise.allSettled(starts.map(async (started) => (await started).kill()));
    await database.drop();
    removeFolder(dataDir);
  }

  const command = options.workers ? 'serve' : 'api';
  let first = await start(command).catch(async (error) => {
    await stop();
    throw error;
  });

  return {
    ...httpClient(() => first.url, adminKey),
    get url() {
      return first.url;
    },
    get process() {
      return first;
    },
    adminKey,
    databaseUrl: database.url,
    env,
    sql: database.sql,
    cli: (args, extra) =>
      runCli(args, {
        ...extra,
        cli: options.cli,
        env: { ...env, ACCPL_URL: first.url, ACCPL_KEY: adminKey, ...extra?.env },
      }),
    startApi: async (extra) => {
      const api = await start('api', extra);
      return Object.assign(api, httpClient(api.url, adminKey));
    },
    startWorker: (extra) => start('worker', extra),
    kill: () => first.kill(),
    restart: async (extra) => {
      await first.stop();
      first = await start(command, extra);
    },
    stop,
  };
}
