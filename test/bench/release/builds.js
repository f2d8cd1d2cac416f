import { join } from 'node:path';
import { LAST_RELEASE } from '../../support/released-build.js';
import { cpuMsOf } from '../cpu.js';
import { measureLoad } from '../load.js';
import { CLI, Product } from '../product.js';

export const THIS = 'this build';
export const RELEASE = 'the release';
/** Tokens must outlast the time that is skipped. */
const ENV = { ACCPL_TOKEN_LIFETIME_SECONDS: String(7 * 86_400) };

export function cliOf(build) {
  if (build === THIS) return CLI;
  if (process.env.BENCH_AGAINST) return join(process.env.BENCH_AGAINST, 'dist/apps/cli/src/main.js');
  if (!LAST_RELEASE.isInHistory) throw new Error(`The release ${LAST_RELEASE.commit} is not in this copy's history.`);
  return LAST_RELEASE.cli();
}

export const buildsOf = ({ options }) => (options.alone ? [THIS] : [RELEASE, THIS]);

/** An API on an empty ledger, with no worker yet. */
export async function startBuild(bench, build, label) {
  const name = `${label}_${build.replace(' ', '_')}`;
  return Object.assign(await Product.start(bench, name, { cli: cliOf(build), env: ENV }), { build });
}

/** Unlike `Promise.all`, it leaves nothing still starting when one fails. */
export async function allOf(promises) {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

/** A filled ledger for each build, with its worker caught up. */
export function startBuilds(bench, label, fill, builds = buildsOf(bench)) {
  builds.forEach(cliOf);
  return allOf(
    builds.map(async (build) => {
      const product = await startBuild(bench, build, label);
      await allOf([product.startWorker(), fill(product)]);
      await product.catchUp();
      return product;
    }),
  );
}

export async function stopBuilds({ report }, products) {
  for (const product of products) {
    report.add(`peak memory of worker, ${product.build}`, 'MB', await product.stopWorker());
    report.add(`peak memory of API, ${product.build}`, 'MB', await product.stopApi());
  }
}

/** Measures `[name, server, workload]` in turns. Meanwhile the rest of `servers` are paused, and any bad answer is fatal. */
export async function race(bench, servers, contenders) {
  const signal = (name, some) =>
    some.flatMap((each) => Object.values(each.processes)).forEach((each) => each.signal(name));
  const measure = async (server, workload, seconds) => {
    const readCpuMs = async () => ({
      ...Object.fromEntries(Object.entries(server.processes).map(([name, { pid }]) => [name, cpuMsOf(pid)])),
      Postgres: await bench.postgresCpuMs(),
    });
    const others = servers.filter((each) => each !== server);
    signal('SIGSTOP', others);
    const run = await measureLoad(server, workload, seconds, readCpuMs).finally(() => signal('SIGCONT', others));
    requireGood(server, workload, run);
    if (run.answers === 0) throw new Error(`Nothing was answered in ${seconds} s.`);
    return run;
  };
  await bench.compareLoads(contenders, measure);
}

export function requireGood({ build = 'the peer' }, { kind = 'license' }, run) {
  if (run.failures.length === 0) return;
  const failures = run.failures.map(([cause, count]) => `, ${count} × ${cause}`).join('');
  throw new Error(`Under the load ${kind}, ${build} gave ${run.answers} good answers${failures}.`);
}

/** One work on each build, and its target. */
export async function compareBuilds(bench, products, work, workloadOf, atLeast) {
  await race(
    bench,
    products,
    products.map((product) => [`${work}, ${product.build}`, product, workloadOf(product)]),
  );
  judge(bench, work, { atLeast });
}

export function judge({ report }, work, target, base = RELEASE) {
  const names = [THIS, base].map((each) => `${work}, ${each}`);
  if (names.every((name) => report.has(name))) report.ratio(`${work}, to ${base}`, ...names, target);
}
