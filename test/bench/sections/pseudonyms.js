import { writeFile } from 'node:fs/promises';
import { STRIDE } from '../catalog.js';
import { secondsOf } from '../history-jobs.js';
import { MOST_MEMORY_MB, Product } from '../product.js';
import { allOf, race } from '../release/builds.js';
import { grant, issuePlan, mapAtOnce, streamAt, TITLES } from '../release/ledgers.js';
import { figure } from '../report.js';

const MEMBERS_IN_A_CALL = 10_000;
const CALLS_IN_A_TURN = 10;
const MOST_LEASES = 10_000;
const TARGETS = { 'loading members': 0.5, licenses: 0.85, renewals: 0.85 };

/** One plan in a ledger with pseudonyms, and in a ledger of names, turn by turn. */
export async function measure(bench) {
  const { report, options } = bench;
  const members = options.members ?? bench.scaled(1_000_000);
  const hidden = { ACCPL_PSEUDONYMS: 'true', ACCPL_PRIVATE_CONTEXT: options.privateDevice ? 'device' : '' };
  const products = await allOf([Product.start(bench, 'names'), Product.start(bench, 'pseudonyms', { env: hidden })]);
  await allOf(products.flatMap((product) => [product.startWorker(), issuePlan(product, 0)]));

  bench.log(`loading ${figure(members)} members into each`);
  await loadMembers(bench, products, members);
  const leases = Math.min(MOST_LEASES, Math.ceil(members / 4));
  await allOf(
    products.map(async (product) => {
      const grants = await grant(product, leases, (turn) => streamAt(turn, members));
      await writeFile(`${product.folder}.leases`, grants.map(({ id, token }) => `${id} ${token}\n`).join(''));
      await product.catchUp();
    }),
  );

  const workloads = {
    licenses: () => ({ kind: 'firstStream', members, titles: TITLES, stride: STRIDE, cursor: { turn: leases } }),
    renewals: ({ folder }) => ({ kind: 'keyRenewal', file: `${folder}.leases`, cursor: { turn: 0 } }),
  };
  const contenders = Object.entries(workloads).flatMap(([work, workloadOf]) =>
    products.map((product) => [`${work}, ${product.name}`, product, workloadOf(product)]),
  );
  await race(bench, products, contenders);

  for (const [work, atLeast] of Object.entries(TARGETS)) {
    const names = [`${work}, pseudonyms`, `${work}, names`];
    if (names.every((name) => report.has(name))) report.ratio(`${work}, pseudonyms to names`, ...names, { atLeast });
  }
  const [, product] = products;
  report.add('stored for each alias', 'bytes', (await product.tableBytes()).get('aliases') / members);
  report.add('pseudonyms: API, peak memory', 'MB', await product.stopApi());
  report.bound('API memory with pseudonyms', 'pseudonyms: API, peak memory', MOST_MEMORY_MB.API);
}

/** Two calls at a time, so that one is read while the other is written. */
async function loadMembers({ report }, products, members) {
  const firsts = Array.from({ length: Math.ceil(members / MEMBERS_IN_A_CALL) }, (_, call) => call * MEMBERS_IN_A_CALL);
  const seconds = products.map(() => 0);
  while (firsts.length > 0) {
    const turn = firsts.splice(0, CALLS_IN_A_TURN);
    for (const [index, product] of products.entries()) {
      const load = (first) => {
        const length = Math.min(MEMBERS_IN_A_CALL, members - first);
        const add = Array.from({ length }, (_, n) => ({ member: `member-${first + n}`, until: '2099-01-01' }));
        return product.json('POST', '/v1/groups/premium/members', { add });
      };
      seconds[index] += await secondsOf(() => mapAtOnce(turn, 2, load));
    }
  }
  products.forEach(({ name }, index) => report.add(`loading members, ${name}`, 'a second', members / seconds[index]));
}
