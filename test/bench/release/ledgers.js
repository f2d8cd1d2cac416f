// Fills ledgers as a user would.
import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { parseAgreement, printAgreement } from '#accpl';
import { agreementOf, PLAN, scattered, streamOf } from '../catalog.js';
import { CONNECTIONS } from '../load.js';

const MEMBERS_IN_A_CALL = 10_000;
const REQUESTS_IN_A_CALL = 500;
export const RENEWALS_IN_A_VIEWING = 24;
export const TITLES = 1000;
/** How long a token must wait between two renewals. */
export const RENEWAL_GAP_MS = 60_000;
/** Few connections, since what is in flight at the end of a run takes time but does not count. */
export const BATCHES = { batch: 100, connections: 8 };

const listOf = (length, itemAt) => Array.from({ length }, (_, index) => itemAt(index));

export function chunksOf(items, size) {
  return listOf(Math.ceil(items.length / size), (index) => items.slice(index * size, (index + 1) * size));
}

export async function mapAtOnce(items, atOnce, work) {
  const [results, entries] = [[], items.entries()];
  const lane = async () => {
    for (const [index, item] of entries) results[index] = await work(item);
  };
  await Promise.all(listOf(atOnce, lane));
  return results;
}

export async function issueAgreements(product, count) {
  const file = `${product.folder}.accpl`;
  await writeFile(file, listOf(count, (number) => printAgreement(agreementOf(number))).join('\n'));
  await product.cli('issue', file);
}

export async function issuePlan(product, members) {
  await product.json('POST', '/v1/agreements', parseAgreement(PLAN));
  for (const [roster, all] of [
    ['collections/films', listOf(TITLES, (index) => ({ member: `title-${index}` }))],
    ['groups/premium', listOf(members, (index) => ({ member: `member-${index}`, until: '2099-01-01' }))],
  ]) {
    for (const add of chunksOf(all, MEMBERS_IN_A_CALL)) await product.json('POST', `/v1/${roster}/members`, { add });
  }
}

export const streamAt = (turn, members) => streamOf(scattered(turn, members), scattered(turn, TITLES));

/** Gives each one's position, license id and token. */
export async function grant(product, count, requestAt) {
  const all = listOf(count, (turn) => ({ ...requestAt(turn), idempotencyKey: randomUUID() }));
  const grants = await mapAtOnce(chunksOf(all, REQUESTS_IN_A_CALL), 2, async (requests) => {
    const { items } = await product.json('POST', '/v1/licenses/batch', { requests }, product.key);
    const refused = items.find((item) => !item.granted);
    if (refused) throw new Error(`A seeded request was not granted: ${JSON.stringify(refused)}`);
    return items.map(({ position, license: { id, token } }) => ({ position, id, token }));
  });
  return grants.flat();
}

/** Whole viewings, side by side. They are renewed and released by `token`, or by `key` with idempotency keys. */
export async function watch(product, count, requestAt, by) {
  const leases = await grant(product, count, requestAt);
  const call = (verb, { id, token }) => {
    const caller = by === 'token' ? [token] : [product.key, { 'idempotency-key': randomUUID() }];
    return product.json('POST', `/v1/licenses/${id}/${verb}`, undefined, ...caller);
  };
  for (let renewal = 0; renewal < RENEWALS_IN_A_VIEWING; renewal++) {
    await product.skipTime(5 * RENEWAL_GAP_MS);
    await mapAtOnce(leases, CONNECTIONS, async (lease) => (lease.token = (await call('renew', lease)).license.token));
  }
  await mapAtOnce(leases, CONNECTIONS, (lease) => call('release', lease));
}
