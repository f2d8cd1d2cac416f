import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startServer } from './processes.js';

export const CLI = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));
const POLL_MS = 100;
const PATIENCE_MS = 30 * 60_000;

/** `accpl api` and `accpl worker` with default settings but for the hourly audit, on a database of their own. */
export class Product {
  #adminKey = randomBytes(24).toString('hex');
  #counted = { position: 0, grants: 0 };

  static async start(bench, name) {
    const product = new Product();
    const { url, pool } = await bench.createDatabase(name);
    Object.assign(product, { name, pool, options: bench.options, folder: join(bench.folder, name) });
    product.env = { PORT: '0', DATABASE_URL: url, ACCPL_DATA_DIR: product.folder, ACCPL_ADMIN_KEY: product.#adminKey };
    // The hourly audit would land in one contender's run by chance. Audits are measured by themselves.
    product.env.ACCPL_AUDIT_INTERVAL_SECONDS = '0';
    bench.defer(() => Promise.all([product.stopApi(), product.stopWorker()]));

    await product.startApi();
    const admin = await product.json('GET', '/v1/me');
    const platform = await product.json('POST', '/v1/keys', { name: 'shop', role: 'platform' });
    product.key = platform.secret;
    product.adminActor = { client: admin.client, key: admin.id };
    product.platformActor = { client: 'shop', key: platform.id };
    return product;
  }

  get url() {
    return this.api.url;
  }

  async startApi() {
    this.api = await this.#startProcess('api');
  }

  async startWorker() {
    if (this.options.workers) this.worker = await this.#startProcess('worker');
  }

  /** Gives its peak memory in MB, as does `stopWorker`. */
  async stopApi() {
    return (await this.api?.stop())?.peakMb;
  }

  async stopWorker() {
    return (await this.worker?.stop())?.peakMb;
  }

  #startProcess(command) {
    const { profile } = this.options;
    const flags = profile ? ['--cpu-prof', '--cpu-prof-dir', join(profile, `${this.name}-${command}`)] : [];
    return startServer([...flags, CLI, command], this.env);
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

  async databaseBytes() {
    return (await this.pool.query('SELECT pg_database_size(current_database()) AS bytes')).rows[0].bytes;
  }

  /** The grants in the ledger since this was first asked. */
  async stored() {
    const position = await this.size();
    const { rows } = await this.pool.query(
      `SELECT count(*) AS grants FROM events
       WHERE position > $1 AND position <= $2 AND right(line, 24) = '"type":"LicenseGranted"}'`,
      [this.#counted.position || position, position],
    );
    this.#counted = { position, grants: this.#counted.grants + rows[0].grants };
    return this.#counted.grants;
  }

  async checkpoint() {
    const text = await (await this.fetch('GET', '/v1/ledger/checkpoint')).text();
    return { text, size: Number(text.split('\n')[1]) };
  }

  /** Waits until the ledger is still, and the Merkle tree and the decision search have caught up with it. */
  async settle() {
    let lastSize;
    await this.poll('the workers to catch up', async () => {
      const [before, size] = [lastSize, await this.size()];
      lastSize = size;
      if (size !== before || !(await this.#isIdle())) return false;
      if (!this.worker) return true;
      const { indexedThrough } = await this.json('GET', '/v1/decisions?limit=1');
      // There is no checkpoint at all until the worker has signed one.
      const signed = await this.checkpoint().catch((error) => (error.status ? { size: 0 } : Promise.reject(error)));
      return indexedThrough >= size && signed.size >= size;
    });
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

  async poll(what, check) {
    for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs; await sleep(POLL_MS)) {
      this.worker?.assertRunning();
      const result = await check();
      if (result) return result;
    }
    throw new Error(`Gave up waiting for ${what}.`);
  }
}
