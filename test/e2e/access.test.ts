import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startService, type HttpClient, type Service } from '../support/index.js';
import { allItems, issuePrints, print, withKey } from '../support/licensing.js';

/** These take a license's token, and no API key. */
const FOR_PLAYERS = /^\/v1\/(clearkey$|hls\/|drm\/)/;

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

async function keyedRoutes() {
  const { body: document } = await service.as(undefined).get('/openapi.json');
  return Object.entries<any>(document.paths)
    .filter(([path]) => path.startsWith('/v1/') && !FOR_PLAYERS.test(path))
    .flatMap(([path, operations]) =>
      Object.entries<any>(operations).map(([method, { requestBody, description: roles }]) => {
        const [type, { example }] = Object.entries<any>(requestBody?.content ?? {})[0] ?? ['application/json', {}];
        return { name: `${method} ${path}`, method: method as 'post', path, type, example, roles };
      }),
    );
}

async function reachableBy(api: HttpClient) {
  const routes = await keyedRoutes();
  const reached = await Promise.all(
    routes.map(async ({ name, method, path }) => {
      // Well-formed, so that a scope is what refuses it.
      const send = name.includes('/v1/agreements/{id}/') && FACT_BODIES[path.split('/').at(-1)!];
      const url = path.replace(/\{\w+\}/g, '1');
      const { body } = await (method === 'post' && send ? api.post(url, send) : api[method](url));
      return ['unauthorized', 'forbidden'].includes(body.code) ? [] : name;
    }),
  );
  return reached.flat().sort();
}

const FACT_BODIES: Record<string, object> = {
  payments: { subject: 'Alice', amount: '1', currency: 'EUR' },
  attributions: { subject: 'Alice', to: 'Acme' },
  evictions: { subject: 'Alice', key: 'device', value: 'tv' },
};
const under = (path: string, ...routes: string[]) => routes.map((route) => route.replace(/ |$/, ` ${path}`));
const CHECKS = under('/v1', 'post /check', 'post /check/batch', 'post /evaluate');
const PLATFORM = [
  ...CHECKS,
  ...under('/v1', 'get /me', 'get /leases', 'get /groups', 'get /collections'),
  ...under('/v1/licenses', 'post', 'post /batch', 'post /renew', 'post /release'),
  ...under('/v1/licenses/{id}', 'get', 'post /refund', 'post /renew', 'post /release'),
];
const memberRoutes = (path: string, one: string) =>
  under(path, 'get', 'post', `get ${one}`, `put ${one}`, `delete ${one}`);

it('needs a key for every route under /v1, and holds each role to its own', async () => {
  const reachableAs = async (role: string) => reachableBy(await withKey(service, { name: role, role }));
  expect(await reachableBy(service.as(undefined))).toEqual([]);
  expect(await reachableBy(service.as('x'.repeat(40)))).toEqual([]);
  expect(await reachableAs('platform')).toEqual(PLATFORM.toSorted());
  expect(await reachableAs('reporter')).toEqual([
    ...under('/v1/ledger', 'get /checkpoint', 'get /key', 'get /proofs/consistency'),
    ...under('/v1', 'get /me', 'get /reports/usage', 'get /statements', 'get /statements/{position}'),
  ]);
  const monitor = await withKey(service, { name: 'scraper', role: 'monitor' });
  expect([await reachableBy(monitor), (await monitor.get('/metrics')).status]).toEqual([[], 200]);
  const reads = (await keyedRoutes()).flatMap(({ name, method }) => (method === ('get' as string) ? name : []));
  const studies = under('/v1', 'post /audits', 'post /simulations', 'post /lint', 'post /diff');
  expect(await reachableAs('auditor')).toEqual([...reads, ...CHECKS, ...studies].sort());
});

it.each([
  [
    { issue: true, sells: ['1'] },
    [
      ...under('/v1/agreements', 'get', 'post', 'post /batch'),
      ...under('/v1/agreements/{id}', 'get', 'put', 'post /revoke', 'get /usage', 'get /limits', 'get /versions'),
    ],
  ],
  [
    { facts: true },
    under(
      '/v1/agreements/{id}',
      'get /payments',
      'post /payments',
      'post /payments/{payment}/reverse',
      'post /attributions',
    ),
  ],
  [{ groups: ['1'], collections: ['2'] }, memberRoutes('/v1/groups/{group}/members', '/{subject}')],
  [{ groups: ['2'], collections: ['1'] }, memberRoutes('/v1/collections/{collection}/members', '/{asset}')],
  [{ evict: true }, under('/v1/agreements/{id}', 'get /limits', 'post /evictions')],
  [{ entitlements: true }, ['get /v1/subjects/{subject}/entitlements']],
])('opens to a platform with %j those routes and no others', async (scopes, opened) => {
  const platform = await withKey(service, { name: 'scoped', role: 'platform', ...scopes });
  expect((await platform.get('/v1/me')).body).toMatchObject(scopes);
  expect(await reachableBy(platform)).toEqual([...PLATFORM, ...opened].sort());
});

describe('a key that is revoked while its request is on the way', () => {
  const head = async () => (await service.sql('SELECT position FROM ledger_head'))[0].position;
  const withBodies = async () =>
    (await keyedRoutes())
      .filter(({ method }) => ['post', 'put'].includes(method))
      .map(({ example = {}, path, ...route }) => ({
        ...route,
        url: path.replace('{kid}', 'ab'.repeat(16)).replace(/\{\w+\}/g, 'sample'),
        // Nothing here may have the service look a host up.
        body: JSON.stringify(path === '/v1/webhooks' ? {} : example),
      }));

  it('gets 401 on every route that takes a body', async () => {
    const { id, secret } = (await service.post('/v1/keys', { name: 'leaving', role: 'admin' })).body;
    await service.as(secret).get('/v1/me');
    const halfSent = await Promise.all(
      (await withBodies()).map(async ({ name, method, url, type, body }) => {
        const headers = { authorization: `Bearer ${secret}`, 'content-type': type, expect: '100-continue' };
        const sending = request(service.url + url, { method, headers: { ...headers, 'content-length': body.length } });
        const answered = once(sending, 'response');
        await once(sending, 'continue');
        sending.write(body.slice(0, 1));
        return async () => {
          sending.end(body.slice(1));
          const [response] = await answered;
          return response.resume().statusCode === 401 ? [] : `${name}: ${response.statusCode}`;
        };
      }),
    );
    await service.delete(`/v1/keys/${id}`);
    const revokedAt = await head();
    expect((await Promise.all(halfSent.map((finish) => finish()))).flat()).toEqual([]);
    expect(await head()).toBe(revokedAt);
  });

  it('appends no event, even where a process still trusts it', async () => {
    const leaving = await withKey(service, { name: 'trusted', role: 'admin' });
    await service.delete(`/v1/keys/${leaving.id}`);
    // As in the second for which another process may not have heard.
    await service.sql(`UPDATE api_keys SET revoked_at = NULL WHERE id = '${leaving.id}'`);
    const revokedAt = await head();
    const appending = /agreements|licenses(?!.(batch|renew|release))|members|statements|v1.keys/;
    for (const { name, method, url, body } of (await withBodies()).filter(({ name }) => appending.test(name))) {
      expect((await leaving[method](url, JSON.parse(body))).body.code, name).toBe('unauthorized');
    }
    await leaving.post('/v1/licenses/batch', { requests: [{ subject: 'Alice', action: 'print', asset: 'any' }] });
    for (const batch of ['renew', 'release']) {
      const { body } = await leaving.post(`/v1/licenses/${batch}`, { licenses: ['lic_1_a'] });
      expect(body.items).toMatchObject([{ code: 'unauthorized' }]);
    }
    expect((await leaving.delete(`/v1/keys/${(await service.get('/v1/me')).body.id}`)).status).toBe(401);
    expect(await head()).toBe(revokedAt);
    await service.sql(`UPDATE api_keys SET revoked_at = now() WHERE id = '${leaving.id}'`);
  });

  it('stores no content key and starts no job, even where a process still trusts it', async () => {
    const leaving = await withKey(service, { name: 'storing', role: 'admin' });
    const store = (kid: string) =>
      leaving.put(`/v1/assets/kept/content-keys/${kid.repeat(32)}`, { key: '0'.repeat(32) });
    expect((await store('a')).status).toBe(200);
    // As a revocation on another process does, which leaves this one's trust as it is.
    await service.sql(`UPDATE api_keys SET revoked_at = now() WHERE id = '${leaving.id}'`);
    expect([(await store('b')).status, (await leaving.post('/v1/audits')).status]).toEqual([401, 401]);
    expect(await allItems(service, '/v1/assets/kept/content-keys')).toMatchObject([{ kid: 'a'.repeat(32) }]);
    await service.delete(`/v1/keys/${leaving.id}`);
  });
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

it('holds a key to its subject prefix on every route that a platform may call', async () => {
  const scopes = {
    facts: true,
    issue: true,
    entitlements: true,
    evict: true,
    groups: ['patrons'],
    collections: ['stacks'],
  };
  const key = { name: 'consortium', role: 'platform', ...scopes };
  const [wide, north] = [await withKey(service, key), await withKey(service, { ...key, subjectPrefix: 'north/' })];
  const terms = (id: string, subjects: string, rule = 'lease[PT1H max P1D]') =>
    `agreement ${id} for {${subjects}} about loan with true -> ${rule} =>_p print.`;
  const everyone = '"east/eve", "north/ann", "south/eve"';
  await wide.post('/v1/agreements', terms('shared', everyone, `and[lease[PT1H max P1D], {${everyone}}<count[99]>]`));
  await wide.post('/v1/agreements', terms('picky', everyone, '{"south/eve"}'));
  await wide.post('/v1/agreements', terms('spent', everyone, '{"north/ann", "south/eve"}<count[0]>'));
  await wide.post('/v1/agreements', terms('narrowed', everyone));
  await service.post(
    '/v1/agreements',
    terms('seats', 'group[patrons]', 'distinct[1 device per subject]').replace('loan', 'seat'),
  );
  const idsOf = async (subject: string) => {
    await wide.put(`/v1/groups/patrons/members/${encodeURIComponent(subject)}`);
    await print(wide, 'loan', { subject, agreement: 'narrowed' });
    const { license } = (await print(wide, 'loan', { subject, agreement: 'shared' })).body;
    const paid = await wide.post('/v1/agreements/shared/payments', { ...FACT_BODIES.payments, subject });
    return { license: license.id, payment: paid.body.id };
  };
  const [theirs, , own] = [await idsOf('south/eve'), await idsOf('east/eve'), await idsOf('north/ann')];
  await wide.put('/v1/agreements/narrowed', terms('narrowed', '"north/ann"'));

  const subject = 'south/eve';
  const [inPath, request] = [encodeURIComponent(subject), { subject, action: 'print', asset: 'loan' }];
  const [member, license] = [`/v1/groups/patrons/members/${inPath}`, `/v1/licenses/${theirs.license}`];
  const [ownRequest, shared] = [{ ...request, subject: 'north/ann' }, '/v1/agreements/shared'];
  /** A call with a code is refused so. One without succeeds, and shows the other subjects only to the wide key. */
  const calls: [call: string, code?: string, body?: unknown][] = [
    ['post /v1/licenses', 'forbidden', request],
    ['post /v1/licenses', 'license_not_found', { ...ownRequest, replaces: theirs.license }],
    ['post /v1/licenses', undefined, ownRequest],
    ['post /v1/licenses/batch', 'forbidden', { requests: [request] }],
    ['post /v1/check', 'forbidden', request],
    ['post /v1/check', undefined, ownRequest],
    ['post /v1/check/batch', 'forbidden', { requests: [request] }],
    [`get /v1/licenses/${own.license}`],
    [`get ${license}`, 'license_not_found'],
    ['get /v1/leases'],
    [`get /v1/leases?subject=${inPath}`, 'forbidden'],
    [`post ${license}/renew`, 'license_not_found'],
    ['post /v1/licenses/renew', 'license_not_found', { licenses: [theirs.license] }],
    [`post ${license}/release`, 'license_not_found'],
    ['post /v1/licenses/release', 'license_not_found', { licenses: [theirs.license] }],
    [`post ${license}/refund`, 'license_not_found'],
    [`get /v1/subjects/${inPath}/entitlements?asset=loan`, 'forbidden'],
    [`get /v1/groups?member=${inPath}`, 'forbidden'],
    ['get /v1/groups/patrons/members'],
    ['post /v1/groups/patrons/members', 'forbidden', { add: [{ member: subject }] }],
    [`get ${member}`, 'forbidden'],
    [`delete ${member}`, 'forbidden'],
    [`put ${member}`, 'forbidden'],
    [`get ${shared}/payments`],
    [`post ${shared}/payments`, 'forbidden', { ...FACT_BODIES.payments, subject }],
    [`post ${shared}/payments/${theirs.payment}/reverse`, 'payment_not_found'],
    [`post ${shared}/attributions`, 'forbidden', { subject, to: 'Acme' }],
    ['post /v1/agreements/seats/evictions', 'forbidden', { subject, key: 'device', value: 'tv' }],
    ['get /v1/agreements'],
    [`get /v1/agreements?subject=${inPath}`, 'forbidden'],
    ['post /v1/agreements', 'forbidden', terms('sold', '"south/eve"')],
    ['post /v1/agreements/batch', 'forbidden', terms('resold', '"north/ann"', 'not[{"south/eve"}]')],
    [`get ${shared}`, 'agreement_not_found'],
    [`get ${shared}/versions`, 'agreement_not_found'],
    [`get ${shared}/limits`, 'agreement_not_found'],
    [`get /v1/agreements/narrowed/limits?subject=${inPath}`, 'forbidden'],
    ['get /v1/agreements/narrowed/usage'],
    ['put /v1/agreements/narrowed', 'forbidden', terms('narrowed', everyone)],
    ['put /v1/agreements/sold', 'agreement_not_found', terms('sold', '"north/ann"')],
    ['post /v1/agreements/picky/revoke', 'agreement_not_found'],
  ];
  for (const [call, code, body] of calls) {
    const [method, path] = call.split(' ') as ['post', string];
    const send = async (api: HttpClient) => {
      const answer = (await api[method](path, body)).body;
      return { code: answer.code ?? answer.items?.[0]?.code, text: JSON.stringify(answer) };
    };
    const [narrow, widely] = [await send(north), await send(wide)];
    expect.soft([narrow.code, widely.code], call).toEqual([code, undefined]);
    expect.soft(narrow.text, call).not.toContain('/eve');
    if (!code)
      expect.soft([narrow.text.includes('north/ann'), widely.text.includes('/eve')], call).toEqual([true, true]);
  }
  // A cursor may hold a name.
  await wide.put('/v1/agreements/narrowed', terms('narrowed', '"north/ann"'));
  for (const list of ['/v1/groups/patrons/members', '/v1/agreements/narrowed/usage']) {
    let seen = '';
    for (let after = ''; after !== null;) {
      const { body } = await north.get(`${list}?limit=1${after && `&after=${encodeURIComponent(after)}`}`);
      after = body.next;
      seen += JSON.stringify(body) + Buffer.from(after ?? '', 'base64url').toString();
    }
    expect([seen.includes('north/ann'), seen.includes('/eve')], list).toEqual([true, false]);
  }
  expect((await north.get('/v1/groups')).body.items).toEqual([{ name: 'patrons', members: 1 }]);
  await wide.put(shared, terms('shared', everyone, 'and[lease[PT1H max P1D], {"south/eve"}]'));
  const renewal = await north.post(`/v1/licenses/${own.license}/renew`);
  expect(renewal.body.why).toBe('a prerequisite on listed subjects does not hold');

  // A new route for platforms belongs above, or here if it neither names nor reads a stored subject.
  const withoutSubjects = /^get \/v1\/me$|^post \/v1\/evaluate$| \/v1\/collections/;
  const untried = (await keyedRoutes()).filter(({ name, roles }) => {
    const route = RegExp(`^${name.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`);
    return roles.includes('platform') && !withoutSubjects.test(name) && !calls.some(([call]) => route.test(call));
  });
  expect(untried.map(({ name }) => name)).toEqual([]);
});

it('answers a repeat only to a key that could have made the request', async () => {
  const key = { role: 'platform', client: 'studio', facts: true, issue: true };
  const wide = await withKey(service, { ...key, name: 'wide' });
  const narrow = await withKey(service, { ...key, name: 'narrow', assetPrefix: 'books/' });
  const terms = await issuePrints(wide, 'reel', 'lease[PT1H max P1D]');
  const [lease, refundable] = [await print(wide, 'reel'), await print(wide, 'reel')].map(
    ({ body }) => `/v1/licenses/${body.license.id}`,
  );
  const reel = '/v1/agreements/reel';
  const payment = (await wide.post(`${reel}/payments`, FACT_BODIES.payments)).body.id;
  const calls: [method: 'post' | 'put', path: string, code: string, body?: unknown][] = [
    ['post', `${refundable}/refund`, 'license_not_found'],
    ['post', `${reel}/payments`, 'agreement_not_found', FACT_BODIES.payments],
    ['post', `${reel}/payments/${payment}/reverse`, 'agreement_not_found'],
    ['post', `${reel}/attributions`, 'agreement_not_found', FACT_BODIES.attributions],
    ['post', `${lease}/renew`, 'license_not_found'],
    ['post', `${lease}/release`, 'license_not_found'],
    ['put', reel, 'forbidden', terms.text.replace('PT1H', 'PT2H')],
    ['post', `${reel}/revoke`, 'agreement_not_found'],
  ];
  for (const [method, path, code, body] of calls) {
    const send = (api: HttpClient) => api[method](path, body, { 'idempotency-key': path });
    const first = await send(wide);
    expect(first.status, path).toBeLessThan(300);
    expect.soft((await send(narrow)).body.code, path).toBe(code);
    expect((await send(wide)).body, path).toEqual(first.body);
  }
});

it("counts only a collection's members within a key's prefix, and no more than 10,000", async () => {
  const members = {
    'a-mixed': ['books/1', 'books/2', 'films/1'],
    'b-films': ['films/1'],
    'c-large': Array.from({ length: 10_000 }, (_, index) => `books/${index}`),
    'd-films': ['films/2'],
  };
  for (const [name, add] of Object.entries(members)) {
    await service.post(`/v1/collections/${name}/members`, { add: add.map((member) => ({ member })) });
  }
  await service.put('/v1/collections/c-large/members/books%2Flast', {});
  const key = { name: 'shelves', role: 'platform', collections: Object.keys(members) };
  const [books, all] = [await withKey(service, { ...key, assetPrefix: 'books/' }), await withKey(service, key)];
  const pageOf = async (query: string) => (await books.get(`/v1/collections?${query}`)).body;
  expect(await pageOf('limit=1')).toEqual({ items: [{ name: 'a-mixed', members: 2 }], next: 'a-mixed' });
  expect(await pageOf('limit=1&after=a-mixed')).toEqual({ items: [{ name: 'c-large', members: 10_000 }], next: null });
  expect((await pageOf('member=books/1')).items[0]).toMatchObject({
    name: 'a-mixed',
    members: 2,
    from: null,
    until: null,
  });
  expect((await allItems(all, '/v1/collections')).map(({ members }) => members)).toEqual([3, 1, 10_001, 1]);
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
  for (const api of [second, service]) expect((await api.as(secret).get('/v1/me')).status).toBe(401);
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
