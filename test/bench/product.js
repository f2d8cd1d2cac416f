import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { cpuMsOf } from './cpu.js';
import { runNode, startServer } from './processes.js';

export const CLI = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));
export const MOST_MEMORY_MB = { API: 500, worker: 1000, verify: 1000 };
const POLL_MS = 100;
const SETTLE_POLL_MS = 20;
const PATIENCE_MS = 30 * 60_000;
/** Longer than a follower's pause between two steps. */
const QUIET_MS = 400;
const QUIET_POLL_MS = 100;
/** An idle worker's own polling stays under this much CPU time in one poll. */
const BUSY_CPU_MS = 30;

/** `accpl api` and `accpl worker` with default settings but for the hourly audit, on a database of their own. */
export class Product {
  #adminKey = randomBytes(24).toString('hex');
  #counted = { position: 0, grants: 0 };

  static async start(bench, name, { env, cli = CLI } = {}) {
    const product = new Product();
    const { url, pool } = await bench.createDatabase(name);
    Object.assign(product, { name, pool, command: cli, options: bench.options, folder: join(bench.folder, name) });
    product.env = { PORT: '0', DATABASE_URL: url, ACCPL_DATA_DIR: product.folder, ACCPL_ADMIN_KEY: product.#adminKey };
    // The hourly audit would land in one contender's run by chance. Audits are measured by themselves.
    Object.assign(product.env, { ACCPL_AUDIT_INTERVAL_SECONDS: '0' }, env);
    bench.defer(() => Promise.all([product.stopApi(), product.stopWorker()]));

    await product.startApi();
    product.admin = await product.json('GET', '/v1/me');
    product.platform = await product.json('POST', '/v1/keys', { name: 'shop', role: 'platform' });
    product.key = product.platform.secret;
    return product;
  }

  get url() {
    return this.api.url;
  }

  async startApi() {
    this.api = await this.#startProcess('api');
  }

  async startWorker() {
    if (this.options.workers) this.worker ??= await this.#startProcess('worker');
  }

  /** Gives its peak memory in MB, as does `stopWorker`. */
  async stopApi() {
    return (await this.api?.stop())?.peakMb;
  }

  async stopWorker() {
    const { worker } = this;
    this.worker = undefined;
    return (await worker?.stop())?.peakMb;
  }

  #startProcess(command) {
    const { profile, apiFlags = [] } = this.command === CLI ? this.options : {};
    const flags = profile ? ['--cpu-prof', '--cpu-prof-dir', join(profile, `${this.name}-${command}`)] : [];
    return startServer([...flags, ...(command === 'api' ? apiFlags : []), this.command, command], this.env);
  }

  /** Its running processes, by name. */
  get processes() {
    return { API: this.api, ...(this.worker && { worker: this.worker }) };
  }

  /** One more API on the same database. */
  async startOtherApi(bench) {
    const other = await this.#startProcess('api');
    bench.defer(other.stop);
    return other;
  }

  /** Runs a command against it, as the admin. Gives its peak memory in MB. */
  cli(...args) {
    return runNode([this.command, ...args], { ACCPL_URL: this.url, ACCPL_KEY: this.#adminKey });
  }

  async fetch(method, path, body, key = this.#adminKey, moreHeaders = {}) {
    const headers = { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }) };
    const response = await fetch(this.url + path, {
      method,
      headers: { ...headers, ...moreHeaders },
      body: body && JSON.stringify(body),
    });
    if (response.ok) return response;
    const error = new Error(`${method} ${path} gave ${response.status}: ${(await response.text()).slice(0, 1000)}`);
    throw Object.assign(error, { status: response.status });
  }

  async json(...request) {
    return (await this.fetch(...request)).json();
  }

  async size() {
    return (await this.pool.query('SELECT position FROM ledger_head')).rows[0].position;
  }

  /** By table, with its indexes. Without a job's own tables, which come and go. */
  async tableBytes() {
    const { rows } = await this.pool.query(
      `SELECT oid::regclass::text AS name, pg_total_relation_size(oid) AS bytes FROM pg_class
       WHERE relkind = 'r' AND relnamespace::regnamespace::text !~ '^(pg_|information_schema$|accpl_scratch_|accpl_audited$)'`,
    );
    return new Map(rows.map(({ name, bytes }) => [name, bytes]));
  }

  async databaseBytes() {
    return [...(await this.tableBytes()).values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  /** Moves the ledger's time on. It never goes back, so from then on it stands still between two calls. */
  async skipTime(ms) {
    await this.pool.query('UPDATE ledger_head SET last_time_ms = last_time_ms + $1', [ms]);
  }

  /** The grants and renewals in the ledger since this was first asked. */
  async stored() {
    const position = await this.size();
    const { rows } = await this.pool.query(
      `SELECT count(*) AS grants FROM events
       WHERE position > $1 AND position <= $2 AND right(line, 16) IN ('LicenseGranted"}', 'LicenseRenewed"}')`,
      [this.#counted.position || position, position],
    );
    this.#counted = { position, grants: this.#counted.grants + rows[0].grants };
    return this.#counted.grants;
  }

  async checkpoint() {
    const text = await (await this.fetch('GET', '/v1/ledger/checkpoint')).text();
    return { text, size: Number(text.split('\n')[1]) };
  }

  /** Waits until the ledger is still and the worker has caught up. Gives the `performance.now()` of that moment. */
  async settle() {
    let lastSize;
    const isSettled = async () => {
      const before = lastSize;
      lastSize = await this.size();
      return lastSize === before && this.#isIdle();
    };
    await this.poll('the workers to catch up', isSettled, SETTLE_POLL_MS);
    const settledMs = this.worker ? await this.#workerFallsQuiet() : performance.now();
    // A request whose token was still being checked had not yet reached the queue.
    return (await this.size()) === lastSize ? settledMs : this.settle();
  }

  /** A large batch can take longer than one poll, so a still ledger alone may have more coming. */
  async #isIdle() {
    const { rowCount } = await this.pool.query('SELECT FROM ledger_head FOR SHARE SKIP LOCKED');
    if (rowCount === 0) return false;
    const metrics = (await (await this.fetch('GET', '/metrics')).text()).split('\n');
    const lags = ['search', 'tree'].map((follower) => `accpl_projection_lag_events{projection="${follower}"}`);
    return ['accpl_queue_length', ...(this.worker ? lags : [])].every((name) => metrics.includes(`${name} 0`));
  }

  /** Not every follower reports its lag, and each build keeps its cursors in its own way. So this watches the work. */
  async #workerFallsQuiet() {
    let [busyAtMs, cpuMs] = [performance.now(), cpuMsOf(this.worker.pid)];
    const isQuiet = async () => {
      const { rowCount: slowStatements } = await this.pool.query(
        `SELECT FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend'
         AND state = 'active' AND query_start < statement_timestamp() - $1 * interval '1 ms'`,
        [BUSY_CPU_MS],
      );
      const before = cpuMs;
      cpuMs = cpuMsOf(this.worker.pid);
      if (slowStatements > 0 || cpuMs - before >= BUSY_CPU_MS) busyAtMs = performance.now();
      return performance.now() - busyAtMs >= QUIET_MS;
    };
    await this.poll('the worker to fall quiet', isQuiet, QUIET_POLL_MS);
    return busyAtMs;
  }

  /** Starts the worker after seeding, and leaves the database as one in long use would be. */
  async catchUp() {
    await this.startWorker();
    await this.settle();
    await this.pool.query('VACUUM ANALYZE');
    await this.pool.query('CHECKPOINT');
  }

  async poll(what, check, pauseMs = POLL_MS) {
    for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs; await sleep(pauseMs)) {
      this.worker?.assertRunning();
      const result = await check();
      if (result) return result;
    }
    throw new Error(`Gave up waiting for ${what}.`);
  }
}
