import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AccplClient } from '#client';
import { succeed } from '../support/history.js';
import { startService, type HttpClient, type Service } from '../support/index.js';
import { allItems, withKey } from '../support/licensing.js';
import { appendedBy, play } from '../support/plans.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const issue = (text: string) => succeed(service.post('/v1/agreements', text));
const fill = (roster: string, members: string[], api: HttpClient = service) =>
  api.post(`/v1/${roster}/members`, { add: members.map((member) => ({ member })) });
const membersOf = async (roster: string, api: HttpClient = service, limit?: number) =>
  (await allItems(api, `/v1/${roster}/members`, limit)).map(({ member }) => member);

describe('a membership', () => {
  const ALICE = '/v1/groups/terms/members/Alice';

  it('is replaced whole by a join, and only a change is an event', async () => {
    const appended = await appendedBy(service, async () => {
      const term = { member: 'Alice', from: '2027-01-01T00:00:00.000Z', until: '2027-02-01T00:00:00.000Z' };
      for (const sent of [
        { from: '2027-01-01', until: '2027-01-31' },
        { from: '2027-01-01T01:00:00+01:00', until: term.until },
      ]) {
        expect(await succeed(service.put(ALICE, sent))).toMatchObject({ ...term, applied: true });
      }
      const terms = [{ source: null, version: null, from: term.from, until: term.until }];
      expect(await succeed(service.get(ALICE))).toEqual({ ...term, terms });
      expect(await succeed(service.put(ALICE))).toMatchObject({ member: 'Alice', from: null, until: null });
      expect([(await service.delete(ALICE)).status, (await service.delete(ALICE)).status]).toEqual([204, 204]);
    });
    expect(appended).toEqual(Array(3).fill('MembersChanged'));
    expect((await service.get(ALICE)).body).toMatchObject({ status: 404, code: 'member_not_found' });
  });

  it('keeps March when the bill for February comes late', async () => {
    const join = (until: string) => succeed(service.put('/v1/groups/billed/members/Alice', { until, ifLater: true }));
    const march = await join('2999-03-31');
    expect(
      await appendedBy(service, async () => expect(await join('2999-02-28')).toEqual({ ...march, applied: false })),
    ).toEqual([]);
    expect((await join('2999-04-30')).until).toBe('2999-05-01T00:00:00.000Z');
  });

  it('covers only while it is in force, bounds the token, and changes no count', async () => {
    await issue('agreement timed for group[timed] about timed with true -> count[2] =>_p play.');
    const askWith = async (term: object) => {
      await succeed(service.put('/v1/groups/timed/members/Alice', term));
      return play(service, 'timed');
    };
    expect((await askWith({ from: '2999-01-01' })).reason).toBe('no_agreement');
    expect((await askWith({ until: '2020-01-01' })).reason).toBe('no_agreement');
    const until = new Date(Date.now() + 300_000).toISOString();
    const { endsAt, license } = await askWith({ until });
    expect([endsAt, license.expiresAt]).toEqual([until, until.replace(/\d{3}Z/, '000Z')]);
    await service.delete('/v1/groups/timed/members/Alice');
    expect((await askWith({})).charged.remaining).toBe(0);
    expect((await play(service, 'timed', { subject: 'timed' })).reason).toBe('no_agreement');
  });

  it('has a term for each source, which late messages do not undo, now or in the past', async () => {
    const [client, group, path] = [
      new AccplClient({ url: service.url, key: service.adminKey }),
      { group: 'paid' },
      '/v1/groups/paid/members/Ann',
    ];
    await issue('agreement paid for group[paid] about paid with true -> true =>_p play.');
    const plans = async () => (await allItems(service, '/v1/agreements?forSubject=Ann')).map(({ id }) => id);
    const old = { source: 'old', version: null, from: null, until: '2020-01-01T00:00:00.000Z' };
    const next = { source: 'next', version: 0, from: '2999-01-01T00:00:00.000Z', until: null };
    await client.changeMembers(group, { add: [old, next].map((term) => ({ member: 'Ann', ...term })) });
    const between = { from: next.from, until: null, terms: [next, old] };
    expect(await allItems(service, '/v1/groups/paid/members')).toEqual([{ member: 'Ann', ...between }]);
    expect(await allItems(service, '/v1/groups?member=Ann')).toEqual([{ name: 'paid', members: 1, ...between }]);
    expect(await plans()).toEqual([]);

    const subscribe = (options = {}) =>
      client.join(group, 'Ann', { source: 'web', version: 5, until: '2998-01-01' }, options);
    const first = await subscribe({ idempotencyKey: 'subscribe' });
    expect(first).toMatchObject({ from: null, until: '2998-01-02T00:00:00.000Z', applied: true, terms: { length: 3 } });
    expect(await plans()).toEqual(['paid']);
    const { position } = await play(service, 'paid', { subject: 'Ann' });
    const appended = await appendedBy(service, async () => {
      await client.leave(group, 'Ann', { source: 'web', version: 7 });
      expect(await subscribe()).toEqual({ member: 'Ann', ...between, applied: false });
      await client.leave(group, 'Ann');
      expect(await subscribe()).toEqual({ member: 'Ann', from: null, until: null, terms: [], applied: false });
      expect(await subscribe({ idempotencyKey: 'subscribe' })).toEqual(first);
    });
    expect(appended).toEqual(['TermsChanged', 'MembersChanged']);
    expect([(await service.get(path)).status, await membersOf('groups/paid')]).toEqual([404, []]);
    expect((await service.get(`/v1/decisions/${position}`)).body.replay).toMatchObject({ matches: true });
    expect((await service.delete(`${path}?version=9`)).body).toMatchObject({ status: 400, field: 'version' });
  });

  it('takes any name through a path', async () => {
    for (const name of ['gid://shop/Customer/12', 'a#b', '%2F', '*', 'é'.repeat(200)]) {
      const roster = `groups/${encodeURIComponent(name)}`;
      await succeed(service.put(`/v1/${roster}/members/${encodeURIComponent(name)}`));
      expect(await membersOf(roster)).toEqual([name]);
    }
  });
});

describe('a change of many members', () => {
  it('is one event of up to 10,000, which a repeat does not apply again', async () => {
    const add = Array.from({ length: 10_000 }, (_, n) => ({ member: `m${n}` }));
    const load = () => succeed(service.post('/v1/groups/many/members', { add }, { 'idempotency-key': 'load' }));
    const first = await load();
    expect(first).toEqual({ added: 10_000, removed: 0, position: expect.any(Number) });
    const change = { add: [add[0], { member: 'new' }], remove: ['m1', 'stranger'] };
    const changed = await succeed(service.post('/v1/groups/many/members', change));
    expect(changed).toEqual({ added: 1, removed: 1, position: first.position + 1 });
    expect(await load()).toEqual(first);
    expect((await service.get('/v1/groups/many/members/m1')).status).toBe(404);
    expect((await service.post('/v1/groups/many/members', { add, remove: ['x'] })).body.code).toBe('limit_exceeded');
  });

  it.each([
    ['add[1].until', { member: 'b', until: '03/04/2027' }, []],
    ['add[1].until', { member: 'b', from: '2027-02-01', until: '2027-01-01' }, []],
    ['add[1].member', { member: 'a\0b' }, []],
    ['add[1].member', { member: 'b' }, ['b']],
    ['remove[0]', { member: 'b' }, ['']],
    ['add[1].version', { member: 'b', version: 1 }, []],
    ['add[1].version', { member: 'b', source: 's', version: 2 ** 53 }, []],
    ['add[1].source', { member: 'b', source: 's' }, [{ member: 'b', source: 's' }]],
    ['remove[0].source', { member: 'b' }, [{ member: 'c', source: '' }]],
  ])('stores nothing where %s is bad: %j', async (field, item, remove) => {
    const { body } = await service.post('/v1/groups/spoilt/members', { add: [{ member: 'a' }, item], remove });
    expect(body).toMatchObject({ status: 400, field });
    expect(await membersOf('groups/spoilt')).toEqual([]);
  });

  it("stops at a subject's 100 memberships, ended ones included", async () => {
    const join = (n: number) => service.put(`/v1/groups/club-${n}/members/Joiner`, { until: '2020-01-01' });
    const answers = await Promise.all(Array.from({ length: 101 }, (_, n) => join(n)));
    expect(answers.filter(({ status }) => status !== 200)).toMatchObject([{ body: { code: 'too_many_memberships' } }]);
    expect(await allItems(service, '/v1/groups?member=Joiner', 7)).toHaveLength(100);
  });
});

it("a platform reads and changes only its key's lists, and its prefix binds a collection's members", async () => {
  await fill('collections/shelf', ['books/1', 'films/1']);
  await fill('collections/vault', ['books/1']);
  const scope = { groups: ['readers'], collections: ['shelf'], assetPrefix: 'books/', facts: true };
  const shop = await withKey(service, { name: 'bookshop', role: 'platform', ...scope });
  await succeed(fill('groups/readers', ['Alice'], shop));
  await succeed(fill('collections/shelf', ['books/2'], shop));
  for (const refused of [
    fill('collections/shelf', ['books/3', 'films/2'], shop),
    shop.delete('/v1/collections/shelf/members/films%2F1'),
    shop.get('/v1/collections/shelf/members/films%2F1'),
    fill('collections/vault', ['books/2'], shop),
    fill('groups/shelf', ['Alice'], shop),
  ]) {
    expect((await refused).body.code).toBe('forbidden');
  }
  expect(await membersOf('collections/shelf', shop, 1)).toEqual(['books/1', 'books/2']);
  expect(await membersOf('collections/shelf')).toEqual(['books/1', 'books/2', 'films/1']);
  expect(await allItems(shop, '/v1/collections?member=books/1')).toMatchObject([{ name: 'shelf', until: null }]);

  await issue('agreement shelf for group[readers] about collection[shelf] with true -> true =>_p play.');
  expect([(await play(shop, 'books/1')).granted, (await play(shop, 'films/1')).code]).toEqual([true, 'forbidden']);
  const pay = async (api: HttpClient, subject: string) =>
    (await api.post('/v1/agreements/shelf/payments', { subject, amount: '1', currency: 'EUR' })).body.code;
  expect([await pay(shop, 'Alice'), await pay(service, 'Bob'), await pay(service, 'Alice')]).toEqual([
    'agreement_not_found',
    'unknown_subject',
    undefined,
  ]);
});

describe('a plan', () => {
  it("lists a subject's devices and frees one, which the past agrees with", async () => {
    const terms = (of: string) =>
      `agreement homes for group[homes] about show with and[distinct[2 ${of} per subject], distinct[9 asset per subject]] -> true =>_p play.`;
    await issue(terms('device'));
    await fill('groups/homes', ['Gus', 'Hal']);
    const shop = await withKey(service, { name: 'devices', role: 'platform', groups: ['homes'], evict: true });
    const [long, decisions] = ['é'.repeat(256), [] as any[]];
    const watch = async (device: string, subject = 'Gus') =>
      decisions[decisions.push(await play(service, 'show', { subject, context: { device } })) - 1];
    const values = async (api: HttpClient) =>
      (await allItems(api, '/v1/agreements/homes/limits?subject=Gus', 1)).map((limit) => limit.values);
    const evict = (headers = {}, key = 'device') =>
      shop.post('/v1/agreements/homes/evictions', { subject: 'Gus', key, value: long }, headers);

    const [{ license }] = [await watch(long), await watch('tv'), await watch('laptop', 'Hal'), await watch('phone')];
    expect([await values(service), await values(shop)]).toEqual([
      [['tv', long], ['show']],
      [['tv', long], undefined],
    ]);
    const once = { 'idempotency-key': 'evict' };
    const answers = [await evict(once), await evict(once), await evict(), await evict({}, 'screen')];
    expect(answers.map(({ body }) => body.evicted ?? body.code)).toEqual([true, true, false, 'no_such_meter']);
    await watch(long);
    await succeed(service.post(`/v1/licenses/${license.id}/refund`));
    await watch('phone');
    await evict();
    await watch('phone');
    expect(decisions.map(({ granted }) => granted)).toEqual([true, true, true, false, true, false, true]);
    expect((await values(shop))[0]).toEqual(['phone', 'tv']);

    await succeed(service.put('/v1/agreements/homes', terms('screen')));
    for (const { position } of decisions)
      expect((await service.get(`/v1/decisions/${position}`)).body.replay.matches).toBe(true);
  });

  it("conflicts with a deal on its collection's members of the moment, and no join is refused for that", async () => {
    const deal = (asset: string) =>
      service.post('/v1/agreements', `agreement for Northlight about ${asset} with true |-> true =>_p play.`);
    await succeed(service.put('/v1/collections/finals/members/cup', { until: '2020-01-01' }));
    await issue('agreement finals for group[nobody] about collection[finals] with true -> true =>_p play.');
    expect((await deal('cup')).body).toMatchObject({ code: 'agreement_conflict' });
    await succeed(deal('league'));
    await succeed(fill('collections/finals', ['league']));
    await succeed(fill('groups/nobody', ['Alice']));
    expect((await play(service, 'league')).reason).toBe('exclusive');
  });

  it('may be amended to cover others, but never another asset or collection', async () => {
    const text = (who: string, what: string) => `agreement moved for ${who} about ${what} with true -> true =>_p play.`;
    await fill('collections/moved', ['clip']);
    await issue(text('Bob', 'collection[moved]'));
    await succeed(service.put('/v1/agreements/moved', text('*', 'collection[moved]')));
    expect((await play(service, 'clip')).granted).toBe(true);
    for (const what of ['moved', 'collection[other]']) {
      expect((await service.put('/v1/agreements/moved', text('*', what))).body).toMatchObject({ field: 'asset' });
    }
    await succeed(service.post('/v1/agreements/moved/revoke'));
  });
});

describe("a subject's entitlements", () => {
  const OF_ERIN = '/v1/subjects/Erin/entitlements';
  const listed = async (api: HttpClient, query = '', limit?: number) =>
    (await allItems(api, OF_ERIN + query, limit)).map(({ agreement, policy }) => `${agreement}.${policy}`);

  beforeAll(async () => {
    await fill('collections/tv%2Fall', ['tv/1', 'radio/1']);
    await succeed(service.put('/v1/groups/viewers/members/Erin', { until: '2999-12-31' }));
    await succeed(service.put('/v1/groups/lapsed/members/Erin', { until: '2020-01-01' }));
    const rental = 'and[and[count[1], lease[PT48H]] =>_start start, holds[start] =>_watch play]';
    for (const [id, who, what, policies] of [
      ['rental', 'Erin', '"tv/1"', rental],
      ['plan', '{Erin, group[viewers]}', 'collection["tv/all"]', 'quota[3 per subject] =>_p skip'],
      ['member', 'group[viewers]', '"radio/1"', 'true =>_p play'],
      ['free', '*', '"tv/2"', 'true =>_p play'],
      ['lapsed', 'group[lapsed]', '"tv/1"', 'true =>_p play'],
      ['others', 'Finn', '"tv/1"', 'true =>_p play'],
      ['revoked', 'Erin', '"tv/1"', 'true =>_p play'],
    ]) {
      await issue(`agreement ${id} for ${who} about ${what} with true -> ${policies}.`);
    }
    await succeed(service.post('/v1/agreements/revoked/revoke'));
  });

  it('are the policies that cover them, each once at any page size, and nothing is recorded', async () => {
    const appended = await appendedBy(service, async () => {
      for (const limit of [1, 2, 1000]) {
        expect(await listed(service, '', limit)).toEqual([
          'member.p',
          'rental.start',
          'rental.watch',
          'free.p',
          'plan.p',
        ]);
        expect(await listed(service, '?asset=tv/1', limit)).toEqual(['rental.start', 'rental.watch', 'plan.p']);
      }
    });
    expect(appended).toEqual([]);
    expect((await service.get(`${OF_ERIN}?after=x`)).body).toMatchObject({ status: 400, field: 'after' });
  });

  it("keep to a platform's prefix, and take a right of their own unless an asset is named", async () => {
    const scope = { role: 'platform', assetPrefix: 'tv/' };
    const plain = await withKey(service, { name: 'tv', ...scope });
    const desk = await withKey(service, { name: 'desk', ...scope, entitlements: true });
    expect(await listed(desk, '', 1)).toEqual(['rental.start', 'rental.watch', 'free.p']);
    expect(await listed(plain, '?asset=tv/1')).toContain('plan.p');
    for (const refused of [plain.get(OF_ERIN), desk.get(`${OF_ERIN}?asset=radio/1`)]) {
      expect((await refused).body.code).toBe('forbidden');
    }
  });

  it('have a cursor that shows nothing of what a key may not read', async () => {
    const desk = await withKey(service, { name: 'desk', role: 'platform', assetPrefix: 'tv/', entitlements: true });
    // The plan comes next, which is about a collection.
    const { items, next } = await succeed(desk.get(`${OF_ERIN}?limit=3`));
    expect(items).toHaveLength(3);
    expect(Buffer.from(next, 'base64url').toString()).not.toMatch(/plan|tv\/all/);
    const earlierRelease = Buffer.from('tv/1\nrental\n1').toString('base64url');
    expect((await succeed(desk.get(`${OF_ERIN}?limit=1&after=${earlierRelease}`))).items).toMatchObject([
      { policy: 'watch' },
    ]);
  });

  it("and a renewal pass over the facts of the subject's own exclusive deals", async () => {
    await issue('agreement a for Gail about gala with true -> lease[PT1H max P1D] =>_p play.');
    await issue('agreement b for Gail about gala with true -> true =>_p play.');
    const { license } = await play(service, 'gala', { subject: 'Gail' });
    await issue('agreement c for Gail about gala with true |-> paid[5 EUR] =>_p play.');
    const page = await succeed(service.get('/v1/subjects/Gail/entitlements?limit=1'));
    expect(page.items).toMatchObject([{ agreement: 'a', state: 'available' }]);
    await succeed(service.post(`/v1/licenses/${license.id}/renew`));
  });

  it('follow each grant, and give the same end as a check', async () => {
    const erin = { subject: 'Erin' };
    const { license } = await play(service, 'tv/1', { ...erin, action: 'start' });
    await play(service, 'radio/1', { ...erin, action: 'skip' });
    const client = new AccplClient({ url: service.url, key: service.adminKey });
    const items = [];
    for await (const item of client.entitlements('Erin')) items.push(item);
    const [member, start, watch, , plan] = items;
    expect(member).toMatchObject({ state: 'available', endsAt: '3000-01-01T00:00:00.000Z' });
    expect(start).toMatchObject({ state: 'used_up', remaining: 0 });
    expect(watch).toMatchObject({ state: 'available', remaining: null, endsAt: license.leaseEndsAt });
    expect(await client.check({ ...erin, action: 'play', asset: 'tv/1' })).toMatchObject({ endsAt: watch.endsAt });
    expect(plan).toEqual({
      ...{ agreement: 'plan', policy: 'p', action: 'skip', asset: 'tv/all', collection: true },
      ...{ state: 'available', remaining: 2, endsAt: null },
      limits: [
        { agreement: 'plan', policy: 'p', constraint: 'quota[3 per subject]', limit: 3, used: 1, resetsAt: null },
      ],
    });
  });
});
