import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { AccplClient, verifyToken, type ClientOptions, type Grant } from '#client';
import { installPackedClient, startService, type Service } from '../support/index.js';
import { withKey } from '../support/licensing.js';
import { startLossyProxy, type Fault } from '../support/lossy-proxy.js';

let service: Service;
let client: AccplClient;

beforeAll(async () => {
  service = await startService({ env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' } });
  client = new AccplClient({ url: `${service.url}/`, key: service.adminKey });
});
afterAll(() => service.stop());

/** Issues an agreement whose id is its asset, and gives a request that it permits. */
async function allow(asset: string, uses: number) {
  const prerequisite = [{ type: 'count' as const, limit: uses }];
  await client.issue({ id: asset, subjects: ['Alice'], asset, policies: [{ id: 'p', action: 'print', prerequisite }] });
  return { subject: 'Alice', action: 'print', asset };
}

async function usesOf(id: string) {
  let uses = 0;
  for await (const { count } of client.usage(id)) uses += count;
  return uses;
}

async function through(faults: Fault[], options: Partial<ClientOptions> = {}) {
  const proxy = await startLossyProxy(service.url, (_request, index) => faults[index]);
  onTestFinished(proxy.stop);
  return { seen: proxy.seen, flaky: new AccplClient({ url: proxy.url, key: service.adminKey, ...options }) };
}

it('returns a refusal as a value, and throws any other problem', async () => {
  const request = await allow('once', 1);
  expect(await client.requestLicense(request)).toMatchObject({ granted: true, charged: { remaining: 0 } });
  expect(await client.requestLicense(request)).toMatchObject({
    granted: false,
    reason: 'limit_reached',
    license: null,
  });
  await expect(client.requestLicense({ ...request, quantity: 0 })).rejects.toMatchObject({
    name: 'AccplError',
    status: 400,
    problem: { field: 'quantity' },
  });

  const { secret } = await client.call('post', '/v1/keys', { body: { name: 'audit', role: 'auditor' } });
  const auditor = new AccplClient({ url: service.url, key: secret! });
  await expect(auditor.requestLicense(request)).rejects.toMatchObject({ status: 403, code: 'forbidden' });
});

it('renews and releases many leases in order, each with its own outcome', async () => {
  await client.issue('agreement stream for * about stream with true -> lease[PT1H max P1D] =>_p play.');
  const { secret } = await client.call('post', '/v1/keys', { body: { name: 'player', role: 'platform' } });
  const player = new AccplClient({ url: service.url, key: secret! });
  const start = async (by: AccplClient) =>
    ((await by.requestLicense({ subject: 'Alice', action: 'play', asset: 'stream' })) as Grant).license.id;
  const [first, second, ended, others] = [
    await start(player),
    await start(player),
    await start(player),
    await start(client),
  ];
  const notFound = { status: 404, code: 'license_not_found' };
  expect(await player.releaseMany([others, ended, ended])).toMatchObject([
    notFound,
    { id: ended, released: true },
    { id: ended, released: true },
  ]);

  const [ids, once] = [[second, ended, others, first], { idempotencyKey: 'round-1' }];
  const items = await player.renewMany(ids, once);
  const { position } = items[0] as { position: number };
  expect(items).toMatchObject([
    { granted: true, license: { id: second } },
    { granted: false, reason: 'lease_ended', position: position + 1 },
    notFound,
    { granted: true, license: { id: first }, position: position + 2 },
  ]);
  expect(await player.renewMany(ids, once)).toEqual(items);
  await expect(player.renewMany([first, second], once)).rejects.toMatchObject({ code: 'idempotency_mismatch' });

  const tooMany = Array.from({ length: 1001 }, () => first);
  await expect(player.renewMany(tooMany)).rejects.toMatchObject({ status: 400, problem: { field: 'licenses' } });
  await expect(player.releaseMany(tooMany)).rejects.toMatchObject({ status: 400, problem: { field: 'licenses' } });
  expect(await service.sql('SELECT position::int FROM ledger_head')).toEqual([{ position: position + 2 }]);
  const open = (await service.get('/v1/leases?asset=stream')).body.items.map(({ id }) => id);
  expect(open.toSorted()).toEqual([first, second, others].toSorted());

  // Its first item records nothing, so another request can take the header's key itself.
  const reused = { idempotencyKey: 'round-2' };
  const answered = await player.renewMany([others, first], reused);
  await player.renewMany([second], reused);
  expect(await player.renewMany([others, first], reused)).toEqual(answered);
});

it.each(['gid://shop/Customer/12', 'a#b', '%2F', 'a+b &c?', '$&', 'é'])('reaches the id %s', async (id) => {
  await allow(id, 1);
  expect((await client.agreement(id)).id).toBe(id);
  expect((await client.agreements({ asset: id }).next()).value.id).toBe(id);
});

it.each(['', '.', '..'])('refuses the id %j, which would reach another route', async (id) => {
  await expect(client.agreement(id)).rejects.toMatchObject({ code: 'invalid_argument' });
});

it.each([new Date(NaN), NaN, Infinity])('refuses the end %s, which JSON would send as none', async (until: any) => {
  const refusal = { code: 'invalid_argument', message: expect.stringContaining('until must be a time') };
  await expect(client.join({ group: 'dated' }, 'Alice', { until })).rejects.toMatchObject(refusal);
  await expect(client.changeMembers({ group: 'dated' }, { add: [{ member: 'Alice', until }] })).rejects.toMatchObject(
    refusal,
  );
});

it('sends an idempotency key that is not ASCII as the same key as in a batch', async () => {
  const [request, idempotencyKey] = [await allow('accented', 1), 'commande-é-注文'];
  const first = await client.requestLicense(request, { idempotencyKey });
  const { body } = await service.post('/v1/licenses/batch', { requests: [{ ...request, idempotencyKey }] });
  expect(body.items).toEqual([first]);
});

it('amends only the version that was read', async () => {
  await allow('edited', 1);
  const text = 'agreement for Bob about edited with true -> true =>_p print.';
  expect((await client.amend('edited', text, { ifVersion: 1 })).version).toBe(2);
  await expect(client.amend('edited', text, { ifVersion: 1 })).rejects.toMatchObject({ code: 'version_mismatch' });
});

it('records the facts that unlock a policy', async () => {
  await client.issue('agreement sale for Alice about sale with paid[5 EUR] -> attributed[Acme] =>_p read.');
  await client.recordPayment('sale', { subject: 'Alice', amount: '5', currency: 'EUR' });
  await client.recordAttribution('sale', { subject: 'Alice', to: 'Acme' });
  expect((await client.check({ subject: 'Alice', action: 'read', asset: 'sale' })).granted).toBe(true);
});

it('pages through a list, and fetches no page that is not read', async () => {
  const request = await allow('paged', 20);
  await client.requestLicenses(Array(20).fill(request));
  const { flaky, seen } = await through([]);
  const positions = [];
  for await (const { position } of flaky.list('/v1/ledger/events', { query: { limit: 7 } })) {
    if (positions.push(position) === 21) break;
  }
  expect(positions).toEqual(Array.from({ length: 21 }, (_, index) => index + 1));
  expect(seen).toHaveLength(3);
});

it('packs alone, and then needs nothing but jose', async () => {
  const { client: packed, project, folder, remove } = await installPackedClient();
  onTestFinished(remove);
  expect(Object.keys(packed).sort()).toEqual(Object.keys(await import('#client')).sort());
  const { name, dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect([name, Object.keys(dependencies)]).toEqual(['accpl-client', ['jose']]);

  const program = `
    import { AccplClient, verifyToken } from 'accpl-client';
    const [url, key, request] = JSON.parse(process.argv[1]);
    const accpl = new AccplClient({ url, key });
    const { license } = await accpl.requestLicense(request);
    const jwks = await accpl.call('get', '/.well-known/jwks.json');
    console.log((await verifyToken(license.token, { jwks, ...request })).sub);`;
  const input = JSON.stringify([service.url, service.adminKey, await allow('packed', 1)]);
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program, input], { cwd: project });
  expect(output.toString()).toBe('Alice\n');
});

it('repeats the name of a list in a query', async () => {
  const body = readFileSync('examples/odrl/rental.xml', 'utf8');
  const { agreements } = await client.call('post', '/v1/imports', { query: { subject: ['ann', 'bob'] }, body });
  expect(agreements[0]?.subjects).toEqual(['ann', 'bob']);
});

describe('retries', () => {
  it('count once when answers are lost', async () => {
    const request = await allow('lossy', 9);
    const { flaky, seen } = await through(['lose', 502, undefined, 'lose']);
    expect(await flaky.requestLicense(request)).toMatchObject({ granted: true, charged: { remaining: 8 } });
    expect((await flaky.requestLicenses([request, request])).map(({ granted }) => granted)).toEqual([true, true]);
    expect([seen.length, await usesOf('lossy')]).toEqual([5, 3]);
  });

  it('issue an agreement with no id once', async () => {
    const { flaky } = await through(['lose']);
    const { id } = await flaky.issue('agreement for Alice about unnamed with true -> true =>_p print.');
    expect((await service.get('/v1/agreements?asset=unnamed')).body.items).toMatchObject([{ id }]);
  });

  it('end with an error that holds the key to go on with', async () => {
    const request = await allow('resumed', 9);
    const { flaky, seen } = await through(['lose', 'lose'], { retries: 1 });
    const { code, idempotencyKey } = await flaky.requestLicense(request).catch((error) => error);
    await client.requestLicense(request, { idempotencyKey });
    expect([code, seen.length, await usesOf('resumed')]).toEqual(['unreachable', 2, 1]);
  });

  it('start a job once', async () => {
    const { flaky } = await through(['lose']);
    const { id } = await flaky.call('post', '/v1/audits');
    expect((await service.get('/v1/audits')).body.items).toMatchObject([{ id }]);
  });

  it('give up on a silent service, and stop at an abort', async () => {
    const { flaky } = await through(['hang', 'hang'], { retries: 0, timeoutMs: 50 });
    await expect(flaky.agreement('any')).rejects.toThrow('no answer within 50 ms');
    const patient = await through(Array(9).fill('hang'));
    await expect(patient.flaky.revoke('any', { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  it.each([200, 301])('take a web page with status %i for a failure', async (status) => {
    const { flaky, seen } = await through([status]);
    await expect(flaky.revoke('any')).rejects.toMatchObject({ code: 'unexpected_response', status });
    expect(seen).toHaveLength(1);
  });
});

describe('a token, verified offline', () => {
  let license: Grant['license'];
  let wanted: Parameters<typeof verifyToken>[1];

  beforeAll(async () => {
    ({ license } = (await client.requestLicense(await allow('café', 1))) as Grant);
    wanted = { jwks: await client.call('get', '/.well-known/jwks.json'), action: 'Print', asset: 'cafe\u0301' };
  });

  it('gives its claims', async () => {
    expect(await verifyToken(license.token, wanted)).toMatchObject({ jti: license.id, sub: 'Alice', quantity: 1 });
  });

  it.each([{ asset: 'other' }, { action: 'play' }, { subject: 'Bob' }, { issuer: 'other' }, { jwks: { keys: [] } }])(
    'is refused for %j',
    async (change) => {
      await expect(verifyToken(license.token, { ...wanted, ...change })).rejects.toMatchObject({
        code: 'invalid_token',
      });
    },
  );

  it('is refused once it expires, or with a claim changed', async () => {
    await expect(verifyToken(license.token, { ...wanted, now: new Date(license.expiresAt) })).rejects.toThrow('"exp"');
    const [header, claims, signature] = license.token.split('.');
    const changed = Buffer.from(claims!, 'base64url').toString().replace('"quantity":1', '"quantity":9');
    const token = [header, Buffer.from(changed).toString('base64url'), signature].join('.');
    await expect(verifyToken(token, wanted)).rejects.toThrow('signature');
  });
});

describe('one idempotency key', () => {
  const draft = (asset: string) => `agreement for Alice about ${asset} with true -> true =>_p print.`;
  // No worker runs, so nothing is sent.
  const hook = (path: string) => ({ url: `${service.url}/${path}`, types: ['LimitReached'] });
  const routes: [path: string, table: string, bodyOf: (name: string) => unknown][] = [
    ['/v1/webhooks', 'webhooks', hook],
    ['/v1/audits', 'jobs', () => undefined],
    ['/v1/rebuilds', 'jobs', () => undefined],
    ['/v1/simulations', 'jobs', draft],
    ['/v1/keys', 'api_keys', (name) => ({ name, role: 'auditor' })],
    ['/v1/agreements', 'projection.agreements', draft],
    ['/v1/agreements/batch', 'projection.agreements', (name) => ({ agreements: [draft(`batch_${name}`)] })],
  ];

  it.each(routes)('creates one thing at %s, for a caller who still may', async (path, table, bodyOf) => {
    const { id, secret } = await client.call('post', '/v1/keys', { body: { name: path, role: 'admin' } });
    const admin = service.as(secret!);
    const count = async () => (await service.sql(`SELECT count(*)::int FROM ${table}`))[0].count;
    const [before, body, idempotencyKey] = [await count(), bodyOf('one'), path];
    const send = (key: string) =>
      new AccplClient({ url: service.url, key }).call('post', path as any, { body, idempotencyKey } as any);
    const answers: any[] = await Promise.all([1, 2, 3].map(() => send(secret!)));
    expect(new Set(answers.map((answer) => answer.id ?? answer.items[0].id)).size).toBe(1);

    const header = { 'idempotency-key': idempotencyKey };
    const others = [admin.post('/v1/simulations', draft('other'), header)];
    if (body) others.push(admin.post(path, bodyOf('other'), header));
    for (const other of await Promise.all(others)) expect(other.body.code).toBe('idempotency_mismatch');
    expect(await count()).toBe(before + 1);

    const lesser = (await service.post('/v1/keys', { name: 'lesser', client: path, role: 'reporter' })).body;
    await expect(send(lesser.secret)).rejects.toMatchObject({ status: 403 });
    await service.delete(`/v1/keys/${id}`);
    await expect(send(secret!)).rejects.toMatchObject({ status: 401 });
  });

  it("is its client's alone, and is not used up by a refusal", async () => {
    const header = { 'idempotency-key': 'shared' };
    await allow('simulated', 1);
    const moved = 'agreement simulated for Alice about elsewhere with true -> true =>_p print.';
    expect((await service.post('/v1/simulations', moved, header)).body.code).toBe('asset_changed');
    const auditor = await withKey(service, { name: 'another', role: 'auditor' });
    const answers = await Promise.all([service, auditor].map((each) => each.post('/v1/audits', undefined, header)));
    expect(answers.map(({ status }) => status)).toEqual([202, 202]);
    expect(answers[0]!.body.id).not.toBe(answers[1]!.body.id);
  });
});
