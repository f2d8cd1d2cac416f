import { parseAgreement } from '#accpl';
import { scattered } from '../catalog.js';
import { secondsOf } from '../history-jobs.js';
import { median } from '../report.js';
import { allOf, startBuild, stopBuilds, THIS } from './builds.js';
import { grant, issuePlan, streamAt } from './ledgers.js';

const BASE = 'small ledger';
const LEDGERS = {
  [BASE]: { decisions: 2000, members: 10_000 },
  '10× the history': { decisions: 20_000, members: 10_000 },
  '10× the members': { decisions: 2000, members: 100_000 },
};
const POOL = 'agreement pool for group[premium] about atlas with true -> count[1000000000] =>_prints print.';
const REQUESTS = {
  'a plan': streamAt,
  'a shared count': (turn, members) => ({ subject: streamAt(turn, members).subject, action: 'print', asset: 'atlas' }),
};
const MOST_READS_IN_A_ROUND = 20;
const MOST_MS_IN_A_ROUND = 300;

/** This build against itself: first on ledgers that no worker has ever followed, and then with the worker caught up. */
export async function explain(bench) {
  const ledgers = await allOf(Object.keys(LEDGERS).map((name, index) => startLedger(bench, name, index)));
  await measureReads(bench, ledgers, 'worker stopped');
  await allOf(
    ledgers.map(async ({ product }) => {
      // So that the next first call finds nothing in memory.
      bench.report.add(`peak memory of API, ${THIS}`, 'MB', await product.stopApi());
      await allOf([product.startApi(), product.startWorker()]);
      await product.catchUp();
    }),
  );
  await measureReads(bench, ledgers, 'worker caught up');
  await stopBuilds(
    bench,
    ledgers.map(({ product }) => product),
  );
}

async function startLedger(bench, name, index) {
  const [decisions, members] = Object.values(LEDGERS[name]).map((count) => bench.scaled(count));
  const product = await startBuild(bench, THIS, `explain_${index}`);
  await issuePlan(product, members);
  await product.json('POST', '/v1/agreements', parseAgreement(POOL));
  const grants = {};
  for (const [kind, requestAt] of Object.entries(REQUESTS)) {
    grants[kind] = await grant(product, decisions, (turn) => requestAt(turn, members));
  }
  await product.pool.query('VACUUM ANALYZE');
  return { name, product, grants, reads: 0 };
}

/** The first call is of the newest decision, and the others are from the later half. */
async function measureReads(bench, ledgers, state) {
  const { report } = bench;
  for (const kind of Object.keys(REQUESTS)) {
    const work = (call) => `explaining on ${kind}, ${state}, ${call}`;
    for (const { name, product, grants } of ledgers) {
      report.add(`${work('first call')}, ${name}`, 'ms', await msToExplain(product, grants[kind].at(-1)));
    }
    for (const ledger of bench.turns(ledgers)) {
      const [grants, times, endMs] = [ledger.grants[kind], [], performance.now() + MOST_MS_IN_A_ROUND];
      do {
        const back = scattered(++ledger.reads, Math.ceil(grants.length / 2));
        times.push(await msToExplain(ledger.product, grants.at(-1 - back)));
      } while (times.length < MOST_READS_IN_A_ROUND && performance.now() < endMs);
      report.add(`${work('median')}, ${ledger.name}`, 'ms', median(times));
    }
    for (const call of ['first call', 'median'].map(work)) {
      for (const { name } of ledgers.slice(1)) {
        report.ratio(`${call}, at ${name}`, `${call}, ${name}`, `${call}, ${BASE}`, { atMost: 2 });
      }
    }
  }
}

async function msToExplain(product, { position }) {
  const seconds = await secondsOf(async () => {
    const { replay } = await product.json('GET', `/v1/decisions/${position}`);
    if (!replay.matches) throw new Error(`The replay of decision ${position} does not match it.`);
  });
  return 1000 * seconds;
}
