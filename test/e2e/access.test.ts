import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, startService, type Service } from '../support/index.js';
import { allItems, issuePrints, print, withKey } from '../support/licensing.js';

/** These take a license's token, and no API key. */
const FOR_PLAYERS = /^\/v1\/(clearkey$|drm\/)/;

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

it('needs a key for every route under /v1, and holds each role to its own', async () => {
  const { body: document } = await service.as(undefined).get('/openapi.json');
  const routes = Object.entries<object>(document.paths)
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => [method as 'get', path] as const))
    .filter(([, path]) => path.startsWith('/v1/') && !FOR_PLAYERS.test(path));
  const reachableBy = async (api: ReturnType<Service['as']>) => {
    const reached: string[] = [];
    for (const [method, path] of routes) {
      const { body } = await api[method](path.replace(/\{\w+\}/g, '1'));
      if (!['unauthorized', 'forbidden'].includes(body.code)) reached.push(`${method} ${path}`);
    }
    return reached.sort();
  };

  expect(await reachableBy(service.as(undefined))).toEqual([]);
  expect(await reachableBy(service.as('x'.repeat(40)))).toEqual([]);
  const platform = await reachableBy(await withKey(service, { name: 'p', role: 'platform' }));
  expect(platform.filter((route) => !/licenses|payments$|attributions$|check|evaluate|\/me$/.test(route))).toEqual([]);
  const reporter = await reachableBy(await withKey(service, { name: 'r', role: 'reporter' }));
  expect(reporter).toEqual(['get /v1/me', 'get /v1/reports/usage']);
  const auditor = await reachableBy(await withKey(service, { name: 'a', role: 'auditor' }));
  expect(auditor.filter((route) => !/^get |audits|simulations|check|evaluate|lint|diff|imports/.test(route))).toEqual(
    [],
  );
  expect(auditor).toEqual(
    expect.arrayContaining(routes.filter(([method]) => method === 'get').map((route) => route.join(' '))),
  );
});

it('serves its own documentation, and health, without a key', async () => {
  for (const path of ['/healthz', '/readyz', '/docs', '/docs/swagger-ui-bundle.js']) {
    expect((await service.as(undefined).get(path)).status, path).toBe(200);
  }
  const { body } = await service.get('/openapi.json');
  const named = [...JSON.stringify(body).matchAll(/"\$ref":"#\/components\/schemas\/(\w+)"/g)].map((match) => match[1]);
  expect(Object.keys(body.components.schemas)).toEqual(expect.arrayContaining([...new Set(named), 'Decision']));
});

it('shows a license only to its own platform, and its token only to the client that asked', async () => {
  await issuePrints(service, 'own');
  const shop = await withKey(service, { name: 'shop', role: 'platform' });
  const other = await withKey(service, { name: 'other', role: 'platform' });
  const { license } = (await print(shop, 'own')).body;
  const path = `/v1/licenses/${license.id}`;
  expect((await shop.get(path)).body.license).toEqual(license);
  expect((await service.get(path)).body.license).toEqual({ id: license.id, expiresAt: license.expiresAt });
  expect([(await other.get(path)).status, (await other.post(`${path}/refund`)).status]).toEqual([404, 404]);
});

it('holds a platform to its asset prefix, and to facts only where it was given them', async () => {
  await Promise.all([issuePrints(service, 'books/1'), issuePrints(service, 'films/1')]);
  const books = await withKey(service, { name: 'books', role: 'platform', assetPrefix: 'books/', facts: true });
  const plain = await withKey(service, { name: 'plain', role: 'platform' });
  const pay = (api: typeof books, id: string) =>
    api.post(`/v1/agreements/${encodeURIComponent(id)}/payments`, { subject: 'Alice', amount: '1', currency: 'EUR' });
  expect([(await print(books, 'books/1')).status, (await pay(books, 'books/1')).status]).toEqual([201, 201]);
  const refused = [await print(books, 'films/1'), await pay(books, 'films/1'), await pay(plain, 'books/1')];
  expect(refused.map(({ body }) => body.code)).toEqual(['forbidden', 'agreement_not_found', 'forbidden']);
});

it('shows a secret once, and stores it nowhere', async () => {
  const create = () => service.post('/v1/keys', { name: 'once', role: 'auditor' }, { 'idempotency-key': 'once' });
  const first = (await create()).body;
  expect((await create()).body).toEqual({ ...first, secret: null });
  const stored = [
    await service.sql('SELECT * FROM api_keys'),
    await allItems(service, '/v1/ledger/events'),
    await allItems(service, '/v1/keys'),
  ];
  expect(JSON.stringify(stored)).toContain(first.id);
  expect(JSON.stringify(stored)).not.toContain(first.secret);
});

it('stops a revoked key on every process, but never revokes the last admin key', async () => {
  const second = await service.startApi();
  const { id, secret } = (await service.post('/v1/keys', { name: 'gone', role: 'platform' })).body;
  for (const api of [service, second]) expect((await api.as(secret).get('/v1/me')).status).toBe(200);
  await service.delete(`/v1/keys/${id}`);
  expect((await service.as(secret).get('/v1/me')).status).toBe(401);
  await eventually(async () => (await second.as(secret).get('/v1/me')).status === 401);
  expect((await service.delete(`/v1/keys/${(await service.get('/v1/me')).body.id}`)).body.code).toBe('last_admin_key');
});

it('limits each key to its own rate, where that is turned on', async () => {
  const limited = await service.startApi({ ACCPL_RATE_LIMIT_PER_SECOND: '2' });
  const { secret } = (await service.post('/v1/keys', { name: 'busy', role: 'platform' })).body;
  const answers = await Promise.all(Array.from({ length: 30 }, () => limited.as(secret).get('/v1/me')));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
  expect(answers.find(({ status }) => status === 429)!.headers.get('retry-after')).toBe('1');
  expect((await limited.get('/v1/me')).status).toBe(200);
});

it("keeps the space at an asset prefix's end", async () => {
  const platform = await withKey(service, { name: 'acme', role: 'platform', assetPrefix: 'Acme ' });
  const codeFor = async (asset: string) => (await print(platform, asset)).body.code;
  expect([await codeFor('Acme Report'), await codeFor('Acmeville Report')]).toEqual(['license_refused', 'forbidden']);
});

it('reads no body that is sent to an unknown path', async () => {
  const { body } = await service.as(undefined).post('/nope', '{bad', { 'content-type': 'application/json' });
  expect(body).toMatchObject({ status: 404, code: 'not_found' });
});

it('refuses an unknown query field on every route that needs a key', async () => {
  const { body: document } = await service.get('/openapi.json');
  const accepting: string[] = [];
  for (const [path, methods] of Object.entries<object>(document.paths)) {
    if (!path.startsWith('/v1/') || FOR_PLAYERS.test(path)) continue;
    for (const method of Object.keys(methods)) {
      const { status } = await service[method as 'get'](`${path.replace(/\{\w+\}/g, '1')}?misspelt=1`);
      if (status !== 400) accepting.push(`${method} ${path}`);
    }
  }
  expect(accepting).toEqual([]);
});
