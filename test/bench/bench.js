import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '#ledger/embedded';
import { createPool } from '#ledger';
import { postgresCpuMs } from './cpu.js';
import { measureLoad } from './load.js';
import { Report } from './report.js';

const WARM_UP_SECONDS = 10;

/** What the sections share: the options, one Postgres, the report, and the list of things to clean up. */
export class Bench {
  report = new Report();
  folder = mkdtempSync(join(tmpdir(), 'accpl-bench-'));
  setting = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
  #startMs = performance.now();
  #cleanups = [];
  #server;
  #isClosed = false;

  constructor(options) {
    this.options = options;
  }

  log(text) {
    console.error(`[${Math.round((performance.now() - this.#startMs) / 1000)} s] ${text}`);
  }

  /** A full-size count, at this run's scale. */
  scaled(count) {
    return Math.max(1, Math.round(count * this.options.scale));
  }

  async createDatabase(label) {
    const server = await (this.#server ??= this.#connect());
    const name = `accpl_bench_${label}_${randomBytes(4).toString('hex')}`;
    await server.pool.query(`CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`);
    const url = Object.assign(new URL(server.url), { pathname: `/${name}` }).href;
    const pool = createPool(url);
    this.defer(() => pool.end().then(() => server.pool.query(`DROP DATABASE ${name} WITH (FORCE)`)));
    return { url, pool };
  }

  async #connect() {
    const home = process.env.ACCPL_POSTGRES_HOME;
    const given = this.options.databaseUrl;
    const embedded = given ? undefined : await EmbeddedPostgres.open(join(this.folder, 'postgres'), { home });
    const url = given ?? embedded.url;
    const pool = createPool(url);
    const { rows } = await pool.query(
      `SELECT current_setting('server_version') AS version, current_setting('fsync') AS fsync,
              current_setting('synchronous_commit') AS commit`,
    );
    const [{ version, fsync, commit }] = rows;
    this.setting += `, Postgres ${version} (fsync ${fsync}, synchronous_commit ${commit})`;
    if (fsync !== 'on' || commit === 'off')
      this.report.notes.push('Commits were not durable: these figures do not count.');
    return { url, pool, pid: embedded?.pid, close: () => pool.end().then(() => embedded?.close()) };
  }

  /** NaN for a Postgres that was given by its URL. */
  async postgresCpuMs() {
    const { pool, pid } = await this.#server;
    return postgresCpuMs(pool, pid);
  }

  /** Gives each contender in turn, round after round, backwards in every other one. */
  *turns(contenders) {
    const { rounds } = this.options;
    for (let round = 1; round <= rounds; round++) {
      this.log(`round ${round} of ${rounds}`);
      yield* round % 2 === 1 ? contenders : contenders.toReversed();
    }
  }

  /** Warms up each `[name, server, workload]`, and then measures them in turns. */
  async compareLoads(contenders, measure = measureLoad) {
    const { seconds, only } = this.options;
    const chosen = contenders.filter(([name]) => !only || only.test(name));
    this.log('warming up');
    for (const [, server, workload] of chosen) await measure(server, workload, Math.min(seconds, WARM_UP_SECONDS));
    for (const [name, server, workload] of this.turns(chosen)) {
      const run = await measure(server, workload, seconds);
      this.report.addLoad(name, run);
      if (server.worker) this.report.add(`${name}, of which catching up`, 's', run.catchUpSeconds);
    }
  }

  /** Runs a section or a part of one, and cleans up. The other figures took minutes to get, so a failure is only noted. */
  async attempt(name, work) {
    if (this.#isClosed) return;
    this.log(name);
    await work().catch((error) => {
      console.error(error);
      this.report.notes.push(`The ${name} FAILED: ${error.message}`);
      process.exitCode = 1;
    });
    await this.#cleanUp();
  }

  /** Runs at the end of the attempt, the last one first. */
  defer(cleanup) {
    this.#cleanups.push(cleanup);
  }

  async #cleanUp() {
    while (this.#cleanups.length > 0) await this.#cleanups.pop()().catch(console.error);
  }

  async close() {
    this.#isClosed = true;
    await this.#cleanUp();
    await this.#server?.then((server) => server.close()).catch(console.error);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
