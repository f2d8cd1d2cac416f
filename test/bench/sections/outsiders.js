import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { secondsOf, timeVerify } from '../history-jobs.js';
import { CLI, Product } from '../product.js';
import { Seeder } from '../seeder.js';

const HOLDERS = 100;
/** Each of the prefixes asset-100 to asset-199 has ten of these. */
const CATALOG = { first: 1000, agreements: 1000 };
const [ALONE, DEAD] = ['accpl, with no witness', 'accpl, with a dead witness'];

export async function measure(bench) {
  if (!bench.options.only) await measureStatements(bench);
  await measureDeadWitness(bench);
}

async function measureStatements(bench) {
  const { report } = bench;
  const product = await Product.start(bench, 'statements');
  const seeder = new Seeder(product, CATALOG);
  const uses = bench.scaled(200_000);
  await seeder.issueAgreements();
  await seeder.grantLicenses(uses);
  await product.catchUp();

  const to = new Date().toISOString();
  // Periods begin a millisecond apart, so that all have every use, and none finds another's count in memory.
  const issue = async (period, holders) => {
    let sum = 0;
    for (let holder = 0; holder < holders; holder++) {
      const terms = { from: new Date(period).toISOString(), to, by: ['asset'], assetPrefix: `asset-${100 + holder}` };
      sum += (await product.json('POST', '/v1/statements', terms)).net;
    }
    if (holders === HOLDERS && sum !== uses) throw new Error(`The statements have ${sum} of ${uses} uses.`);
  };
  const exportOf = (holders) => join(product.folder, `export-${holders}`);
  for (const holders of [1, HOLDERS]) {
    await issue(0, holders);
    await product.cli('export', exportOf(holders));
  }
  let period = 0;
  for (const holders of bench.turns([1, HOLDERS])) {
    report.add(`issuing statements: ${holders}`, 's', await secondsOf(() => issue(++period, holders)));
    report.add(
      `verifying a ledger with statements: ${holders}`,
      's',
      (await timeVerify(CLI, exportOf(holders))).seconds,
    );
  }
  for (const name of ['issuing statements', 'verifying a ledger with statements']) {
    report.ratio(`${name}: ${HOLDERS} to 1`, `${name}: ${HOLDERS}`, `${name}: 1`, { atMost: 3 });
  }
  await Promise.all([product.stopApi(), product.stopWorker()]);
}

/** It takes each request, and never answers. */
async function measureDeadWitness(bench) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  bench.defer(async () => server.close().closeAllConnections());
  const key = Buffer.concat([Buffer.of(4), randomBytes(32)]);
  const id = createHash('sha256').update('dead\n').update(key).digest('hex').slice(0, 8);
  const ACCPL_WITNESSES = `dead+${id}+${key.toString('base64')} http://127.0.0.1:${server.address().port}`;
  let offers = 0;
  server.on('request', () => offers++);

  const contenders = [];
  for (const [name, label, env] of [
    [ALONE, 'alone'],
    [DEAD, 'witnessed', { ACCPL_WITNESSES, ACCPL_WITNESS_SECONDS: '1' }],
  ]) {
    const product = await Product.start(bench, label, { env });
    await new Seeder(product, CATALOG).issueAgreements();
    await product.catchUp();
    contenders.push([name, product, CATALOG]);
  }
  await bench.compareLoads(contenders);
  if (offers === 0) throw new Error('The witness was offered nothing.');
  bench.report.ratio('licenses with a dead witness, to none', DEAD, ALONE, { atLeast: 0.95 });
}
