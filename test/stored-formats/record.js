// Records what this build stores, with every type of event, for stored-formats.test.ts to open in every later one.
// Usage: DATABASE_URL=<an empty database> node test/stored-formats/record.js <new folder>. It needs pg_dump.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../bench/processes.js';
import { CLI } from '../bench/product.js';

const [folder] = process.argv.slice(2);
mkdirSync(folder);
const adminKey = 'a-throw-away-key-for-this-recording';
const dataDir = mkdtempSync(join(tmpdir(), 'accpl-record-'));
const env = {
  PORT: '0',
  DATABASE_URL: process.env.DATABASE_URL,
  ACCPL_DATA_DIR: dataDir,
  ACCPL_ADMIN_KEY: adminKey,
  ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true',
};
const { url, stop } = await startServer([CLI, 'serve'], env);
const accpl = (...args) =>
  execFileSync(process.execPath, [CLI, ...args], { env: { ...env, ACCPL_URL: url, ACCPL_KEY: adminKey } });

async function send({ method, path, body, key, idempotencyKey }) {
  const isText = typeof body === 'string';
  const headers = {
    authorization: `Bearer ${key}`,
    ...(body && { 'content-type': isText ? 'text/plain' : 'application/json' }),
    ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
  };
  const response = await fetch(url + path, { method, headers, body: isText ? body : JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok && !answer.code.endsWith('_refused')) throw new Error(`${path}: ${JSON.stringify(answer)}`);
  return { status: response.status, answer };
}

const calls = [];
async function record(method, path, body, key = adminKey) {
  const call = { method, path, body, key, idempotencyKey: method === 'GET' ? undefined : `call-${calls.length}` };
  const { status, answer } = await send(call);
  calls.push({ ...call, status, answer });
  return answer;
}
const once = async (method, path, body, key = adminKey) => (await send({ method, path, body, key })).answer;

const { secret } = await once('POST', '/v1/keys', { name: 'shop', role: 'platform', facts: true });
await record('DELETE', `/v1/keys/${(await once('POST', '/v1/keys', { name: 'guest', role: 'auditor' })).id}`);
const ask = (request) => record('POST', '/v1/licenses', request, secret);

const report = (limit) => `agreement report for {Alice, "Zoë"} about report with true -> count[${limit}] =>_p print.`;
const print = { subject: 'Zoë', action: 'print', asset: 'report' };
await record('POST', '/v1/agreements', report(1));
const refunded = await ask(print);
await ask(print);
await record('POST', `/v1/licenses/${refunded.license.id}/refund`, undefined, secret);
await record('PUT', '/v1/agreements/report', report(4));
await record('POST', '/v1/licenses/batch', { requests: [print, { ...print, quantity: 2 }] }, secret);

const terms = 'until[2999-01-01], paid[4.99 EUR], attributed["Studio"], oneOf[territory, {CA}], Alice<count[9]>';
await record('POST', '/v1/agreements', `agreement film for Alice about film with and[${terms}] |-> true =>_p play.`);
const payment = { subject: 'Alice', amount: '4.99', currency: 'EUR' };
const chargedBack = await record('POST', '/v1/agreements/film/payments', payment, secret);
await record('POST', `/v1/agreements/film/payments/${chargedBack.id}/reverse`, undefined, secret);
await record('POST', '/v1/agreements/film/payments', payment, secret);
await record('POST', '/v1/agreements/film/attributions', { subject: 'Alice', to: 'Studio' }, secret);

accpl('rotate', '--now');
const play = { subject: 'Alice', action: 'play', asset: 'film', context: { territory: 'CA', 9: 1.5, 10: true } };
const { license } = await ask(play);
await ask({ ...play, subject: 'Bob' });
await once('PUT', `/v1/assets/film/content-keys/${'01'.repeat(16)}`, { key: '02'.repeat(16) });
const clearKey = { kids: [Buffer.alloc(16, 1).toString('base64url')], type: 'temporary' };
const delivered = await once('POST', '/v1/clearkey', clearKey, license.token);

await record('POST', '/v1/agreements', 'agreement map for Alice about map with true -> within[PT48H] =>_p print.');
await ask({ subject: 'Alice', action: 'print', asset: 'map' });
await record('POST', '/v1/agreements/map/revoke');

const scopes = { issue: true, sells: ['films'], groups: ['premium'], collections: ['films'], entitlements: true };
const seller = (await once('POST', '/v1/keys', { name: 'checkout', role: 'platform', ...scopes })).secret;
await once('POST', '/v1/keys', { name: 'studio', role: 'reporter', assetPrefix: 'f', dimensions: ['agreement'] });
await once('POST', '/v1/webhooks', { url: `${url}/nowhere`, types: ['ApiKeyRevoked'] });

// Its lease and periods are long enough for every later test to find them as they were.
const meters = 'lease[forever], atOnce[2 per subject], distinct[1 device per subject], quota[9 every P1000Y]';
const plan = `agreement plan for group[premium] about collection[films] with true -> and[${meters}] =>_p play.`;
await record('POST', '/v1/agreements', plan);
await record('POST', '/v1/collections/films/members', { add: [{ member: 'atlas' }] }, seller);
const add = [{ member: 'Alice', from: '2020-01-01', until: '2999-01-01' }, { member: 'Bob' }];
await record('POST', '/v1/groups/premium/members', { add }, seller);
const stream = { subject: 'Alice', action: 'play', asset: 'atlas', context: { device: 'tv' } };
const replaced = await ask(stream);
const streaming = await ask({ ...stream, replaces: replaced.license.id });
await record('POST', `/v1/licenses/${streaming.license.id}/renew`, undefined, secret);
const released = await ask({ ...stream, subject: 'Bob' });
await record('POST', '/v1/groups/premium/members', { remove: ['Bob'] }, seller);
await record('POST', `/v1/licenses/${released.license.id}/renew`, undefined, secret);
await record('POST', `/v1/licenses/${released.license.id}/release`, undefined, secret);

const order = (id) => `agreement ${id} for Alice about ${id} with true -> count[3] =>_p print.`;
await record('POST', '/v1/agreements/batch', { agreements: [order('guide'), order('notes')] }, seller);
await record('POST', '/v1/agreements/guide/carried-uses', { items: [{ subject: 'Alice', policy: 'p', count: 2 }] });
const guide = { ...print, subject: 'Alice', asset: 'guide' };

// A loan that only a renewal and a key delivery rely on. Rules version 2 let a platform refund it, and later ones do not.
const lending = 'and[count[2], lease[PT3S]] =>_loan borrow, and[holds[loan], lease[forever]] =>_read play';
await record('POST', '/v1/agreements', `agreement novel for Alice about novel with true -> and[${lending}].`);
await once('PUT', `/v1/assets/novel/content-keys/${'01'.repeat(16)}`, { key: '03'.repeat(16) });
const novel = (action) => once('POST', '/v1/licenses', { subject: 'Alice', action, asset: 'novel' }, secret);
await novel('borrow');
const reading = (await novel('play')).license.id;
for (let round = 0; round < 3; round++) {
  await sleep(3100);
  const loan = await novel('borrow');
  if (!loan.granted) break;
  await once(
    'POST',
    '/v1/clearkey',
    clearKey,
    (await once('POST', `/v1/licenses/${reading}/renew`, undefined, secret)).license.token,
  );
  await fetch(`${url}/v1/licenses/${loan.license.id}/refund`, {
    method: 'POST',
    headers: { authorization: `Bearer ${secret}` },
  });
}
/** Requests for a later build to make, in order, with the reasons that the stored state must give. */
const later = [
  [{ ...stream, context: { device: 'phone' } }, 'limit_reached'],
  [{ ...stream, subject: 'Bob' }, 'no_agreement'],
  [stream, 'permitted'],
  [stream, 'limit_reached'],
  [guide, 'permitted'],
  [guide, 'limit_reached'],
];

await sleep(3000);
accpl('audit');
for (const path of [
  ...['agreements', 'agreements/report/usage', 'decisions', `licenses/${license.id}`, 'ledger/events', 'keys'],
  ...['groups/premium/members', 'leases', 'subjects/Alice/entitlements', 'reports/usage?from=2020-01-01&by=asset'],
]) {
  await record('GET', `/v1/${path}`);
}
accpl('export', join(folder, 'export'));
await stop();

// The queue's tables are BullMQ's to migrate, and hold nothing that the jobs table lacks.
const flags = ['--inserts', '--no-owner', '--no-privileges', '--exclude-schema=bullmq', env.DATABASE_URL];
const dump = execFileSync('pg_dump', flags, { encoding: 'utf8' });
writeFileSync(join(folder, 'database.sql'), dump.replace(/^(--|\\).*\n+/gm, ''));
for (const name of ['keys.json', 'keys.json.checkpoint']) copyFileSync(join(dataDir, name), join(folder, name));
const next = { key: secret, print, play, clearKey, delivered, later };
writeFileSync(join(folder, 'calls.json'), `${JSON.stringify({ adminKey, calls, next })}\n`);
rmSync(dataDir, { recursive: true });
