import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { SEARCH_WINDOW } from '#ledger';
import { runJob, succeed } from '../support/history.js';
import { eventually, startService, type HttpClient, type HttpResponse, type Service } from '../support/index.js';
import { allItems, issuePrints, print, usesOf, withKey } from '../support/licensing.js';

let service: Service;
let shop: HttpClient;
const SHOP = { name: 'shop', role: 'platform', issue: true, facts: true, assetPrefix: 'shop-', sells: ['films'] };

beforeAll(async () => {
  service = await startService({ workers: true });
  shop = await withKey(service, SHOP);
});
afterAll(() => service.stop());

const terms = (id: string, { who = 'Alice', about = id, set = 'true', policy = 'true', arrow = '->' } = {}) =>
  `agreement "${id}" for ${who} about ${about.startsWith('collection[') ? about : `"${about}"`} with ${set} ${arrow} ${policy} =>_p print.`;
const issue = (api: HttpClient, ...given: Parameters<typeof terms>) => api.post('/v1/agreements', terms(...given));
const outcome = ({ status, body }: HttpResponse) => [status, body.code];
const idsOf = async (api: HttpClient, query: string, limit?: number) =>
  (await allItems(api, `/v1/agreements?${query}`, limit)).map(({ id }) => id);
const head = async () => (await service.sql('SELECT position::int FROM ledger_head'))[0].position as number;
const pay = (api: HttpClient, id: string) =>
  api.post(`/v1/agreements/${id}/payments`, { subject: 'Alice', amount: '1.50', currency: 'EUR' });

describe('a platform that sells', () => {
  it('issues, reads, amends and revokes within its reach, also under a new key of its client', async () => {
    expect((await issue(shop, 'shop-own')).status).toBe(201);
    expect((await issue(shop, 'pass', { about: 'collection[films]' })).status).toBe(201);
    const next = await withKey(service, { ...SHOP, name: 'next', client: 'shop' });
    expect((await issue(next, 'shop-own')).status).toBe(200);
    const amended = await succeed(next.put('/v1/agreements/shop-own', terms('shop-own', { policy: 'count[1]' })));
    expect(amended.version).toBe(2);
    for (const part of ['', '/usage', '/limits', '/versions', `?at=${amended.position - 1}`])
      await succeed(next.get(`/v1/agreements/shop-own${part}`));
    expect(await succeed(next.post('/v1/agreements/pass/revoke'))).toMatchObject({ standing: 'revoked' });
    expect(await idsOf(next, '')).toEqual(['shop-own', 'pass']);
    const narrower = await withKey(service, { ...SHOP, assetPrefix: 'shop-x', sells: ['other'] });
    expect([await idsOf(narrower, ''), (await narrower.get('/v1/agreements/pass')).status]).toEqual([[], 404]);
  });

  it.each([
    ['an exclusive agreement', { arrow: '|->' }, ''],
    ['a group', { who: 'group[fans]' }, ''],
    ['anyone', { who: '*' }, ''],
    ['an asset outside its prefix', { about: 'films' }, ''],
    ['a collection that it does not sell', { about: 'collection["shop-all"]' }, ''],
    ['allowConflict', {}, '?allowConflict=true'],
  ])('is refused %s, alone, in a batch or as an amendment', async (_, given, query) => {
    const [before, text] = [await head(), terms('shop-own', given)];
    const answers = [
      await shop.post(`/v1/agreements${query}`, text),
      await shop.post(`/v1/agreements/batch${query}`, `${terms('shop-fine')} ${text}`),
      await shop.put(`/v1/agreements/shop-own${query}`, text),
    ];
    expect(answers.map(outcome)).toEqual(Array(3).fill([403, 'forbidden']));
    expect(await head()).toBe(before);
  });

  it("sees nothing of an admin's or another client's agreement, nor of its own once an admin has amended it", async () => {
    await succeed(issue(service, 'shop-admin'));
    await succeed(issue(await withKey(service, { ...SHOP, name: 'rival' }), 'shop-rival'));
    await succeed(issue(shop, 'shop-taken'));
    await succeed(service.put('/v1/agreements/shop-taken', terms('shop-taken')));
    for (const id of ['shop-admin', 'shop-rival', 'shop-taken']) {
      const path = `/v1/agreements/${id}`;
      const reads = ['', '/usage', '/limits', '/versions', `?at=${await head()}`].map((part) => shop.get(path + part));
      const answers = await Promise.all([...reads, shop.put(path, terms(id)), shop.post(`${path}/revoke`)]);
      expect(answers.map(outcome)).toEqual(Array(7).fill([404, 'agreement_not_found']));
      expect(outcome(await issue(shop, id))).toEqual([409, 'agreement_exists']);
      expect(await idsOf(shop, `q=${id}`)).toEqual([]);
    }
  });

  it('learns only the id of an agreement that it conflicts with', async () => {
    await succeed(issue(service, 'sole', { who: 'Secret', about: 'shop-sole', arrow: '|->' }));
    const { body } = await issue(shop, 'shop-sole');
    expect([body.code, body.conflicts]).toEqual(['agreement_conflict', [{ agreement: 'sole' }]]);
    expect(JSON.stringify(body)).not.toMatch(/Secret|print|allowConflict/);
  });

  it.each([
    [{ role: 'auditor', issue: true }, 'issue'],
    [{ role: 'platform', sells: ['films'] }, 'sells'],
    [{ role: 'reporter', groups: ['fans'] }, 'groups'],
    [{ role: 'platform', dimensions: ['agreement'] }, 'dimensions'],
    [{ role: 'reporter', dimensions: ['subject'] }, 'dimensions'],
  ])('gets no key with a scope that would be ignored: %j', async (key, field) => {
    expect((await service.post('/v1/keys', { name: 'odd', ...key })).body).toMatchObject({ status: 400, field });
  });
});

describe('payments', () => {
  it('are listed and reversed by their own client or an admin, and look absent to another', async () => {
    await issuePrints(service, 'shop-paid');
    const rival = await withKey(service, { name: 'rival', role: 'platform', facts: true });
    const ids: string[] = [];
    for (const api of [shop, rival, shop]) ids.push((await succeed(pay(api, 'shop-paid'))).id);
    const path = '/v1/agreements/shop-paid/payments';
    const reverse = (api: HttpClient, id: string) => api.post(`${path}/${id}/reverse`);
    for (const id of [ids[0], 'pay_0']) expect(outcome(await reverse(rival, id))).toEqual([404, 'payment_not_found']);
    await succeed(reverse(shop, ids[0]));
    await succeed(reverse(service, ids[1]));
    expect(outcome(await reverse(rival, ids[0]))).toEqual([404, 'payment_not_found']);

    expect(await allItems(service, `${path}?order=desc`, 1)).toMatchObject([
      { id: ids[2], client: 'shop', reversed: false, subject: 'Alice', currency: 'EUR' },
      { id: ids[1], client: 'rival', reversed: true },
      { id: ids[0], client: 'shop', reversed: true },
    ]);
    expect((await allItems(shop, path, 1)).map(({ id }) => id)).toEqual([ids[0], ids[2]]);
  });

  it("answer alike for an agreement outside a key's prefix, on a collection, revoked or absent", async () => {
    await succeed(issue(service, 'outside'));
    await succeed(issue(service, 'bundle', { about: 'collection["shop-bundle"]' }));
    await succeed(issue(service, 'over'));
    await succeed(service.post('/v1/agreements/over/revoke'));
    const { id: payment } = await succeed(pay(service, 'outside'));
    const answersFor = async (id: string) => {
      const answers = await Promise.all([
        pay(shop, id),
        shop.get(`/v1/agreements/${id}/payments`),
        shop.post(`/v1/agreements/${id}/payments/${payment}/reverse`),
        shop.post(`/v1/agreements/${id}/attributions`, { subject: 'Nobody', to: 'Acme' }),
      ]);
      return answers.map(({ body }) => ({ ...body, detail: body.detail.replace(id, 'ID'), requestId: '' }));
    };
    const absent = await answersFor('absent');
    expect(absent).toMatchObject(Array(4).fill({ status: 404, code: 'agreement_not_found' }));
    for (const id of ['outside', 'bundle', 'over']) expect(await answersFor(id)).toEqual(absent);
  });
});

describe('standing', () => {
  it.each([
    ['current', 'until[2999-01-01]', 'within[PT1H]'],
    ['upcoming', 'from[2999-01-01]', 'true'],
    ['upcoming', 'until[2999-01-01]', 'not[within[PT1H]]'],
    ['ended', 'true', 'until[2020-01-01]'],
    ['ended', 'not[from[2020-01-01]]', 'true'],
    ['ended', 'from[2999-01-01]', 'until[2998-01-01]'],
  ])('is %s under %s and %s, and warns of an end', async (standing, set, policy) => {
    const saved = await succeed(issue(service, `${set} ${policy}`, { set, policy }));
    expect(saved).toMatchObject({ standing, status: 'active' });
    expect(saved.warnings.some(({ type }: any) => type === 'ended')).toBe(standing === 'ended');
    expect(await allItems(service, `/v1/agreements?asset=${encodeURIComponent(saved.id)}`)).toMatchObject([
      { standing },
    ]);
  });

  it('ends when a clock runs out, but not in the past or in a repeated answer', async () => {
    const text = terms('brief', { policy: 'within[PT1S]' });
    const issueOnce = () => succeed(service.post('/v1/agreements', text, { 'idempotency-key': 'brief' }));
    const first = await issueOnce();
    const { position } = await succeed(print(service, 'brief'));
    await eventually(async () => (await service.get('/v1/agreements/brief')).body.standing === 'ended');
    expect((await service.get(`/v1/agreements/brief?at=${position}`)).body.standing).toBe('current');
    expect(await issueOnce()).toEqual(first);
  });
});

describe('a batch', () => {
  const batch = (body: unknown, headers = {}) => service.post('/v1/agreements/batch', body, headers);

  it('takes JSON or text, gives each an event, and leaves alone what is there', async () => {
    const json = { id: 'b2', subjects: ['Bob'], asset: 'b2', policies: [{ id: 'p', action: 'print' }] };
    const before = await head();
    const first = await batch({ agreements: [terms('b1'), json] });
    const second = await batch([terms('b1'), terms('b3'), terms('b3')].join('\n'));
    expect([first.status, second.status]).toEqual([201, 201]);
    expect(
      [...first.body.items, ...second.body.items].map((each) => [each.id, each.created, each.position - before]),
    ).toEqual([
      ['b1', true, 1],
      ['b2', true, 2],
      ['b1', false, 1],
      ['b3', true, 3],
      ['b3', false, 3],
    ]);
  });

  it('issues agreements with no id once under an idempotency key', async () => {
    const text = 'agreement for Alice about nameless with true -> true =>_p print.';
    const send = (count: number) => batch({ agreements: Array(count).fill(text) }, { 'idempotency-key': 'nameless' });
    const [first, second] = await Promise.all([send(3), send(3)]);
    expect(second.body).toEqual(first.body);
    expect(outcome(await send(4))).toEqual([422, 'idempotency_mismatch']);
    expect(await idsOf(service, 'asset=nameless')).toHaveLength(3);
  });

  it.each([
    ['other terms under an id that is taken', [terms('new'), terms('b1', { who: 'Eve' })], 409, 'agreements[1]'],
    ['two with one id', [terms('new'), terms('new', { who: 'Eve' })], 409, 'agreements[1]'],
    ['bad text', [terms('new'), 'agreement for'], 400, 'agreements[1]'],
    ['a bad field', [terms('new'), { subjects: ['A'], asset: 7, policies: [] }], 400, 'agreements[1].asset'],
    ['an id that no path can name', `${terms('new')} ${terms('..')}`, 400, 'agreements[1].id'],
    ['none', [], 400, 'agreements'],
    ['1,001', Array(1001).fill(terms('new')), 400, 'agreements'],
  ])('stores nothing, and names the item, for %s', async (_, agreements, status, field) => {
    const before = await head();
    expect((await batch({ agreements })).body).toMatchObject({ status, field });
    expect([await head(), (await print(service, 'new')).body.reason]).toEqual([before, 'no_agreement']);
  });

  it('gives each item its own lint findings', async () => {
    const { items } = await succeed(batch([terms('sound'), terms('dead', { policy: 'count[0]' })].join('\n')));
    expect(items.map(({ warnings }: any) => warnings)).toMatchObject([[], [{ agreement: 'dead', policy: 'p' }]]);
  });
});

describe('carried uses', () => {
  const carry = (id: string, items: object[], more = {}, query = '') =>
    service.post(`/v1/agreements/${id}/carried-uses${query}`, { items, ...more });
  const used = (count: number, more = {}) => ({ subject: 'Alice', policy: 'p', count, ...more });

  it('add to a count once, and can be corrected', async () => {
    await issuePrints(service, 'moved', 'count[5]');
    await succeed(print(service, 'moved'));
    expect((await carry('moved', [used(3)], {}, '?dryRun=true')).body).toMatchObject({ carried: 1, position: null });
    expect(await usesOf(service, 'moved')).toBe(1);
    const items = [used(3), used(1, { subject: 'Bob' })];
    expect(await carry('moved', items)).toMatchObject({ status: 201, body: { carried: 2, position: await head() } });
    expect((await carry('moved', items)).body).toMatchObject({ carried: 0, position: null });
    expect((await print(service, 'moved')).body.reason).toBe('limit_reached');

    expect(outcome(await carry('moved', [used(1)]))).toEqual([409, 'already_carried']);
    await succeed(carry('moved', [used(1)], { replace: true }));
    expect((await print(service, 'moved')).body.charged.remaining).toBe(1);
    expect((await service.get('/v1/reports/usage?asset=moved')).body.items).toMatchObject([{ granted: 2 }]);
  });

  it('start a clock, and warn of a meter that they leave alone', async () => {
    await issuePrints(service, 'timed', 'within[PT48H]');
    expect((await carry('timed', [used(1)])).body).toMatchObject({ status: 400, field: 'items[0].firstUsedAt' });
    await succeed(carry('timed', [used(1, { firstUsedAt: '2020-01-01T00:00:00+01:00' })]));
    expect((await service.get('/v1/agreements/timed')).body.standing).toBe('ended');

    await issuePrints(service, 'metered', 'quota[1 every P1M]');
    expect((await succeed(carry('metered', [used(9)]))).warnings).toMatchObject([{ type: 'not_carried', policy: 'p' }]);
    expect((await print(service, 'metered')).status).toBe(201);
  });

  it.each([
    [{ subject: 'Eve' }, 'subject'],
    [{ policy: 'q' }, 'policy'],
    [{ count: -1 }, 'count'],
    [{ count: 1.5 }, 'count'],
    [{ count: Number.MAX_SAFE_INTEGER }, 'count'],
    [{ firstUsedAt: '2999-01-01' }, 'firstUsedAt'],
    [{ firstUsedAt: '01/02/2020' }, 'firstUsedAt'],
    [{ uses: 1 }, 'uses'],
  ])('store nothing for %j', async (fault, field) => {
    const { body } = await carry('metered', [used(2), used(1, { subject: 'Bob', ...fault })], { replace: true });
    expect(body).toMatchObject({ status: 400, field: `items[1].${field}` });
    expect(await usesOf(service, 'metered')).toBe(10);
  });
});

it('shows meters among the limits, in the bucket that the query picks', async () => {
  const meters = 'and[count[9], quota[5 every P1M], quota[3 per subject every P1M], distinct[2 device per region]]';
  await issuePrints(service, 'gauges', meters);
  await succeed(print(service, 'gauges', { quantity: 2, context: { device: 'tv', region: 'north' } }));
  const limits = async (query: string) => allItems(service, `/v1/agreements/gauges/limits?${query}`, 1);
  expect(await limits('')).toEqual([
    { policy: 'p', constraint: 'count[9]', used: 2, limit: 9 },
    { policy: 'p', constraint: 'quota[5 every P1M]', used: 2, limit: 5, resetsAt: expect.stringMatching(/-01T00:00/) },
  ]);
  const usedIn = async (query: string) => (await limits(query)).map(({ used }) => used);
  expect(await usedIn('subject=Alice&context=region=north')).toEqual([2, 2, 2, 1]);
  expect(await usedIn('subject=Bob&context=region=south')).toEqual([2, 2, 0, 0]);
});

describe('the list', () => {
  it('finds any part of an id or an asset in any case, from either end, and takes the text as text', async () => {
    const assets = ['The Report', 'ÉTÉ à Paris', '50%_[a-z]^.', 'reports'];
    await succeed(
      service.post('/v1/agreements/batch', assets.map((about, index) => terms(`s${index}`, { about })).join('\n')),
    );
    const found = (search: string, more = '') => idsOf(service, `search=${encodeURIComponent(search)}${more}`, 1);
    expect([await found('report'), await found('REPORT', '&order=desc')]).toEqual([
      ['s0', 's3'],
      ['s3', 's0'],
    ]);
    expect([await found('été À'), await found('%_[A-Z]^.'), await found('S3')]).toEqual([['s1'], ['s2'], ['s3']]);
    expect([await found('ete a'), await found('répørts')]).toEqual([['s1'], ['s3']]);
    for (const search of ['r.port', '.*', '(', '\\', '%rep%']) expect(await found(search)).toEqual([]);
  });

  it('filters by group and by collection', async () => {
    await succeed(issue(service, 'club', { who: 'group[club]', about: 'collection[twin]' }));
    await succeed(issue(service, 'twin'));
    expect([await idsOf(service, 'group=club'), await idsOf(service, 'collection=twin')]).toEqual([['club'], ['club']]);
  });

  it('finds the plans of a present member and of a title, but not for a platform', async () => {
    const add = [
      { member: 'Amélie' },
      { member: 'lapsed', until: '2020-01-01' },
      { member: 'due', from: '2099-01-01' },
    ];
    for (const roster of ['groups/club', 'collections/twin', 'collections/other'])
      await succeed(service.post(`/v1/${roster}/members`, { add }));
    await succeed(issue(service, 'own', { who: '"Amélie"', about: 'Amélie' }));
    for (const filter of ['forSubject', 'forAsset']) {
      expect(await idsOf(service, `${filter}=Am%C3%A9lie`, 1)).toEqual(['club', 'own']);
      for (const member of ['lapsed', 'due']) expect(await idsOf(service, `${filter}=${member}`)).toEqual([]);
      expect(outcome(await shop.get(`/v1/agreements?${filter}=due`))).toEqual([403, 'forbidden']);
    }
    expect(await idsOf(service, 'forAsset=twin')).toEqual(['twin']);
    expect(await allItems(service, '/v1/assets?search=E', 1)).toEqual(
      ['Amélie', 'due', 'lapsed'].map((name) => ({ name })),
    );
  });

  it('says when asked whether an agreement is used up for good', async () => {
    const cases = {
      spent: ['count[1] =>_p print', true],
      daily: ['quota[1 every P100Y] =>_p print', false],
      partly: ['and[count[1] =>_p print, true =>_q play]', false],
      closed: ['and[quota[1 per subject] =>_p print, until[2020-01-01] =>_q play]', true],
      lent: ['and[and[count[1], lease[PT1H]] =>_p print, holds[p] =>_q play]', false],
    } as const;
    const usedUp = async (id: string) => (await service.get(`/v1/agreements/${id}?include=usedUp`)).body.usedUp;
    let license;
    for (const [id, [policies, expected]] of Object.entries(cases)) {
      await succeed(service.post('/v1/agreements', `agreement ${id} for Alice about ${id} with true -> ${policies}.`));
      expect(await usedUp(id), id).toBe(false);
      ({ license } = await succeed(print(service, id)));
      expect(await usedUp(id), id).toBe(expected);
    }
    await succeed(service.post(`/v1/licenses/${license.id}/release`));
    expect((await service.get('/v1/agreements?asset=lent&include=usedUp')).body.items).toMatchObject([
      { usedUp: true },
    ]);
    expect((await service.get('/v1/agreements/lent')).body).not.toHaveProperty('usedUp');
  });
});

it('leaves a history that audits clean', async () => {
  expect(await runJob(service, 'audits')).toMatchObject({ status: 'completed', result: { findings: [] } });
});

it('goes on to the next page where a search found nothing in its window', async () => {
  // Rows with no events, so this comes after the audit.
  await service.sql(`INSERT INTO projection.agreements (id, asset, exclusive, status, version, issued_position, position, body)
    SELECT n, n, false, 'revoked', 1, 1e6 + n, 1e6 + n, '{}' FROM generate_series(1, ${SEARCH_WINDOW}) n`);
  const { body } = await service.get('/v1/agreements?search=paris&order=desc');
  expect(body).toEqual({ items: [], next: '1000001' });
  expect(await idsOf(service, 'search=paris&order=desc')).toEqual(['s1']);
});

it('does the same for titles, and counts one that is in several collections once', async () => {
  await service.sql(`INSERT INTO projection.memberships (kind, name, member, shard, position)
    SELECT 'collection', c, lpad(n::text, 6, '0'), 0, 1 FROM generate_series(1, ${SEARCH_WINDOW}) n, generate_series(1, 2) c`);
  expect((await service.get('/v1/assets?search=amelie')).body).toEqual({ items: [], next: '020000' });
  expect(await allItems(service, '/v1/assets?search=amelie')).toEqual([{ name: 'Amélie' }]);
});
