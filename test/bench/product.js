import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { SNAPSHOT_STRIDE } from '#history';
import { startNode, startServer } from './processes.js';

export const CLI = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));
const POLL_MS = 100;
const SETTLE_POLL_MS = 20;
const PATIENCE_MS = 30 * 60_000;
const PROGRESS_SQL = `
  SELECT position AS size, least(
    coalesce((SELECT size FROM checkpoints ORDER BY sequence DESC LIMIT 1), 0),
    (SELECT position FROM projection.search_progress), (SELECT position + $1 - 1 FROM snapshot_progress)) AS followed
  FROM ledger_head`;

/** `accpl api` and `accpl worker` with default settings but for the hourly audit, on a database of their own. */
export class Product {
  #adminKey = randomBytes(24).toString('hex');
  #counted = { position: 0, grants: 0 };

  static async start(bench, name, env) {
    const product = new Product();
    const { url, pool } = await bench.createDatabase(name);
    Object.assign(product, { name, pool, options: bench.options, folder: join(bench.folder, name) });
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
    const { profile } = this.options;
    const flags = profile ? ['--cpu-prof', '--cpu-prof-dir', join(profile, `${this.name}-${command}`)] : [];
    return startServer([...flags, CLI, command], this.env);
  }

  /** One more API on the same database. */
  async startOtherApi(bench) {
    const other = await this.#startProcess('api');
    bench.defer(other.stop);
    return other;
  }

  /** Runs a command against it, as the admin. Gives its peak memory in MB. */
  async cli(...args) {
    const { status, output, peakMb } = await startNode([CLI, ...args], {
      ACCPL_URL: this.url,
      ACCPL_KEY: this.#adminKey,
    }).ended;
    if (status !== 0) throw new Error(`accpl ${args[0]} ended with ${status}:\n${output}`);
    return peakMb;
  }

  async fetch(method, path, body, key = this.#adminKey) {
    const headers = { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }) };
    const response = await fetch(this.url + path, { method, headers, body: body && JSON.stringify(body) });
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

  /** Without a job's own tables, which come and go. */
  async databaseBytes() {
    const { rows } = await this.pool.query(
      `SELECT sum(pg_total_relation_size(oid))::bigint AS bytes FROM pg_class
       WHERE relkind = 'r' AND relnamespace::regnamespace::text IN ('public', 'projection')`,
    );
    return rows[0].bytes;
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

  /** Waits until the ledger is still, and the signed tree, the decision search and the snapshots have caught up. */
  async settle() {
    let lastSize;
    const isSettled = async () => {
      const { rows } = await this.pool.query(PROGRESS_SQL, [SNAPSHOT_STRIDE]);
      const [before, { size, followed }] = [lastSize, rows[0]];
      lastSize = size;
      return size === before && (!this.worker || followed >= size) && this.#isIdle();
    };
    await this.poll('the workers to catch up', isSettled, SETTLE_POLL_MS);
  }

  /** A large batch can take longer than one poll, so a still ledger alone may have more coming. */
  async #isIdle() {
    const { rowCount } = await this.pool.query('SELECT FROM ledger_head FOR SHARE SKIP LOCKED');
    return rowCount === 1 && /^accpl_queue_length 0$/m.test(await (await this.fetch('GET', '/metrics')).text());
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
