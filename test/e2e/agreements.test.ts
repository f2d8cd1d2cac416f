import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startService, type Service } from '../support/index.js';
import { allItems, issuePrints, print, usesOf, withKey } from '../support/licensing.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const issue = (body: unknown, query = '') => service.post(`/v1/agreements${query}`, body);
const json = (id: string, extra = {}) => ({
  id,
  subjects: ['Alice'],
  asset: id,
  policies: [{ id: 'p', action: 'print' }],
  ...extra,
});

describe('issuing', () => {
  it('answers 201, then 200 for the same agreement, 409 for another, and 409 for good once revoked', async () => {
    const first = await issue(json('same'));
    const again = await issue('agreement same for Alice about same with true -> true =>_p Print.');
    expect([first.status, again.status, again.body]).toEqual([201, 200, first.body]);
    expect((await issue(json('same', { subjects: ['Bob'] }))).body.code).toBe('agreement_exists');
    expect((await service.post('/v1/agreements/same/revoke')).body.status).toBe('revoked');
    expect((await issue(json('same'))).body.code).toBe('agreement_revoked');
    expect((await service.put('/v1/agreements/same', json('same'))).body.code).toBe('agreement_revoked');
  });

  it('issues an agreement with no id once under an idempotency key', async () => {
    const send = () => service.post('/v1/agreements', json('anon', { id: undefined }), { 'idempotency-key': 'anon' });
    const [first, second] = await Promise.all([send(), send()]);
    expect([second.status, second.body]).toEqual([201, first.body]);
    expect(await allItems(service, '/v1/agreements?asset=anon')).toHaveLength(1);
  });

  it.each([
    'gid://shop/Customer/12',
    'a#b',
    '%2F',
    '50%',
    'é',
    '__proto__',
    "'); DROP TABLE events;--",
    '{"a",NULL}\\',
    'NULL',
    '語'.repeat(170),
  ])('takes the id %s through a path', async (id) => {
    await issuePrints(service, id);
    expect((await service.get(`/v1/agreements/${encodeURIComponent(id)}`)).body.id).toBe(id);
    expect((await print(service, id, {}, encodeURIComponent(id).slice(0, 99))).status).toBe(201);
    expect(await usesOf(service, id)).toBe(1);
  });

  it('returns lint findings as warnings', async () => {
    expect((await issuePrints(service, 'never', 'count[0]')).warnings).toEqual([
      expect.objectContaining({ policy: 'p' }),
    ]);
  });

  it('takes 100,000 subjects and 1,000 policies', async () => {
    const subjects = Array.from({ length: 100_000 }, (_, index) => `s${index}`);
    const policies = Array.from({ length: 1000 }, (_, index) => ({ id: `p${index}`, action: `a${index}` }));
    expect(
      (await issue(json('large', { subjects, policies, prerequisite: [{ type: 'count', limit: 2 ** 53 - 1 }] })))
        .status,
    ).toBe(201);
    const { body } = await print(service, 'large', { subject: 's99999', action: 'a999', quantity: 1_000_000 });
    expect(body.charged).toMatchObject({ policy: 'p999', remaining: 2 ** 53 - 1 - 1_000_000 });
    expect((await issue(json('larger', { subjects: [...subjects, 'one more'] }))).body.code).toBe('limit_exceeded');
  });
});

describe('conflicts', () => {
  const deal = (id: string, asset: string, subject: string, set = 'true |->') =>
    `agreement ${id} for ${subject} about ${asset} with ${set} true =>_p print.`;

  it('blocks an issue or amendment with a request that shows why, unless allowed', async () => {
    await issue(deal('ours', 'film', 'Alice'));
    await issue('agreement theirs for Bob about film with true -> true =>_p play.');
    const clash = deal('theirs', 'film', 'Bob', 'true ->');
    const { body } = await service.put('/v1/agreements/theirs', clash);
    expect(body).toMatchObject({ status: 409, code: 'agreement_conflict', conflicts: [{ agreement: 'ours' }] });
    expect((await issue(deal('third', 'film', 'Bob'))).body.code).toBe('agreement_conflict');

    const allowed = await service.put('/v1/agreements/theirs?allowConflict=true', clash);
    expect(allowed.body.warnings).toContainEqual(expect.objectContaining({ type: 'conflict', agreement: 'ours' }));
    expect((await service.post('/v1/check', body.conflicts[0].request)).body.reason).toBe('exclusive');
  });

  it('sees none between exclusive deals for different territories', async () => {
    expect((await issue(deal('ca', 'show', 'Alice', 'oneOf[territory, {CA}] |->'))).status).toBe(201);
    expect((await issue(deal('us', 'show', 'Bob', 'oneOf[territory, {US}] |->'))).status).toBe(201);
  });

  it('lets one of many rival exclusive deals through, across two processes', async () => {
    const apis = [service, await service.startApi()];
    const tries = Array.from({ length: 20 }, (_, n) =>
      apis[n % 2]!.post('/v1/agreements', deal(`race${n}`, 'race', `s${n}`)),
    );
    expect((await Promise.all(tries)).map(({ status }) => status).sort()).toEqual([201, ...Array(19).fill(409)]);
  });
});

it('answers a dry run as it would the real one, to an auditor too, and records nothing', async () => {
  const auditor = await withKey(service, { name: 'reviewer', role: 'auditor' });
  const rival = json('tried-rival', { asset: 'tried', subjects: ['Bob'], exclusive: true });
  const calls: [method: 'post' | 'put', path: string, body: unknown, status: number][] = [
    ['post', '?', json('tried'), 201],
    ['post', '?', json('tried'), 200],
    ['put', '/tried?', json('tried', { prerequisite: [{ type: 'count', limit: 0 }] }), 200],
    ['put', '/tried?', json('tried'), 200],
    ['put', '/tried?', json('tried', { asset: 'other' }), 400],
    ['post', '?', rival, 409],
    ['post', '/batch?', { agreements: [json('twice'), json('twice', { subjects: ['Bob'] })] }, 409],
    ['post', '/batch?allowConflict=true&', { agreements: [json('twice'), rival] }, 201],
  ];
  const head = () => service.sql('SELECT position FROM ledger_head');
  for (const [index, [method, path, body, status]] of calls.entries()) {
    const headers = { 'idempotency-key': `tried-${index}`, 'x-request-id': 'tried' };
    const send = (api: typeof auditor | Service, dryRun: boolean) =>
      api[method](`/v1/agreements${path}dryRun=${dryRun}`, body, headers);
    const before = await head();
    const tried = [await send(auditor, true), await send(service, true)];
    expect([(await send(auditor, false)).status, await head()]).toEqual([403, before]);
    const real = await send(service, false);
    expect(real.status).toBe(status);
    const isRecorded = method === 'put' || status === 201;
    const unplaced = JSON.parse(JSON.stringify(real.body), (key, value) =>
      isRecorded && key === 'position' ? 0 : value,
    );
    for (const each of tried) {
      expect([each.status, each.body, each.headers.get('etag')]).toEqual([
        status === 201 ? 200 : status,
        unplaced,
        null,
      ]);
    }
  }
  const platform = await withKey(service, { name: 'no-seller', role: 'platform' });
  expect((await platform.post('/v1/agreements?dryRun=true', json('tried'))).status).toBe(403);
});

it('pages through its limits', async () => {
  await issuePrints(service, 'limits', 'and[count[1], count[2], Alice<count[3]>]');
  const path = '/v1/agreements/limits/limits';
  expect((await service.get(`${path}?limit=2`)).body.items).toHaveLength(2);
  expect((await allItems(service, path, 2)).map(({ limit }) => limit)).toEqual([1, 2, 3]);
});

describe('amending', () => {
  it('says that an agreement is revoked when what GET gave is sent back', async () => {
    await issuePrints(service, 'ended');
    const { body } = await service.post('/v1/agreements/ended/revoke');
    expect((await service.put('/v1/agreements/ended', body)).body.code).toBe('agreement_revoked');
  });

  it('takes back what GET returned, edited, and keeps the counts and the old version', async () => {
    await issuePrints(service, 'edit', 'count[1]');
    await print(service, 'edit', { subject: 'Bob' });
    const { body, headers } = await service.get('/v1/agreements/edit');
    const edited = { ...body, subjects: ['Alice', 'Carol'] };
    const ifMatch = { 'if-match': headers.get('etag')! };
    expect((await service.put('/v1/agreements/edit', edited, ifMatch)).body).toMatchObject({
      version: 2,
      subjects: ['Alice', 'Carol'],
    });
    expect((await service.put('/v1/agreements/edit', edited, ifMatch)).status).toBe(412);
    expect((await print(service, 'edit', { subject: 'Carol' })).body.reason).toBe('limit_reached');
    expect((await print(service, 'edit', { subject: 'Bob' })).body.reason).toBe('no_agreement');
    expect(await allItems(service, '/v1/agreements?subject=Bob&asset=edit')).toEqual([]);
    expect((await service.get(`/v1/agreements/edit?at=${body.position + 1}`)).body).toEqual(body);

    await service.post('/v1/agreements/edit/revoke');
    const versions = await allItems(service, '/v1/agreements/edit/versions', 2);
    expect(versions.map(({ version, status }) => `${version} ${status}`)).toEqual([
      '1 active',
      '2 active',
      '2 revoked',
    ]);
    expect((await service.get(`/v1/agreements/edit?at=${versions[2].position}`)).body).toMatchObject({
      version: 2,
      status: 'revoked',
    });
  });

  it('refuses an edited text that disagrees, another asset and another id', async () => {
    const body = await issuePrints(service, 'fixed', 'count[1]');
    const fieldOf = async (change: object) =>
      (await service.put('/v1/agreements/fixed', { ...body, ...change })).body.field;
    expect(await fieldOf({ text: body.text.replace('count[1]', 'count[9]') })).toBe('text');
    expect(await fieldOf({ asset: 'other' })).toBe('asset');
    expect(await fieldOf({ id: 'other' })).toBe('id');
  });

  it('reads counts that the old terms never needed, and warns of a dropped policy with uses', async () => {
    await issuePrints(service, 'tighten');
    await print(service, 'tighten', { quantity: 2 });
    await service.restart();
    await print(service, 'tighten');
    const text = 'agreement for Alice about tighten with Alice<count[4]> -> true =>_q print.';
    expect((await service.put('/v1/agreements/tighten', text)).body.warnings).toMatchObject([
      { type: 'dropped_policy', policy: 'p' },
    ]);
    expect((await print(service, 'tighten')).body.charged.remaining).toBe(0);
    expect((await service.get('/v1/agreements/tighten/limits')).body.items).toEqual([
      { policy: null, constraint: 'Alice<count[4]>', used: 4, limit: 4 },
    ]);
  });
});

describe('payments and attributions', () => {
  it('add up exactly, and a chargeback counts once', async () => {
    await issuePrints(service, 'paid', 'and[paid[0.30 EUR], attributed[Acme]]');
    const pay = (amount: string, subject = 'Bob') =>
      service.post('/v1/agreements/paid/payments', { subject, amount, currency: 'EUR' });
    const granted = async (subject = 'Alice') => (await print(service, 'paid', { subject })).body.granted;
    await service.post('/v1/agreements/paid/attributions', { subject: 'Alice', to: 'Acme' });
    const { id } = (await pay('0.10')).body;
    await pay('0.10');
    expect(await granted()).toBe(false);
    await pay('0.10');
    await service.restart();
    expect([await granted(), await granted('Bob')]).toEqual([true, false]);
    for (const attempt of [1, 2])
      expect((await service.post(`/v1/agreements/paid/payments/${id}/reverse`)).status, `${attempt}`).toBe(200);
    expect(await granted()).toBe(false);
    await pay('0.10');
    expect(await granted()).toBe(true);
    expect([(await pay('0')).body.field, (await pay('1', 'Eve')).body.field]).toEqual(['amount', 'subject']);
  });
});

describe('bad input', () => {
  const asJson = { 'content-type': 'application/json' };
  const withLimit = (limit: string) =>
    JSON.stringify(json('bad', { prerequisite: [{ type: 'count', limit: 0 }] })).replace(':0', `:${limit}`);

  it.each([
    ['a misspelt field', () => issue(json('bad', { prerequisites: [] })), 400, /prerequisites/],
    [
      'a field given twice',
      () => service.post('/v1/agreements', withLimit('1,"limit":2'), asJson),
      400,
      /limit.*twice/,
    ],
    ['a limit past 2^53', () => service.post('/v1/agreements', withLimit('9007199254740993'), asJson), 400, /limit/],
    ['broken text', () => issue('agreement for Alice\nabout bad with count[x]'), 400, /line 2, column 22/],
    ['no body', () => issue(undefined), 400, /agreement is required/],
    ['an id that no path can name', () => issue(json('bad', { id: '..' })), 400, /id/],
    ['an unknown query field', () => issue(json('bad'), '?allowconflict=true'), 400, /allowconflict/],
    ['a body past 8 MiB', () => issue(' '.repeat(8 * 1024 * 1024 + 1)), 413, /8 MiB/],
    [
      'a form',
      () => service.post('/v1/agreements', 'a=b', { 'content-type': 'multipart/form-data' }),
      415,
      /Content-Type/,
    ],
    ['a NUL in a path', () => service.get('/v1/agreements/a%00'), 400, /control/],
    ['broken percent-encoding', () => service.get('/v1/agreements/50%'), 400, /url/],
    ['a page past 1,000', () => service.get('/v1/agreements?limit=1001'), 400, /limit/],
    ['a made-up cursor', () => service.get('/v1/agreements/edit/usage?after=AAAA'), 400, /after/],
    ['an unknown agreement', () => service.get('/v1/agreements/bad'), 404, /"bad"/],
  ])('names the cause of %s', async (_name, send, status, detail) => {
    const response = await send();
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(response.body).toMatchObject({ status, code: expect.any(String), detail: expect.stringMatching(detail) });
  });

  it('reads UTF-16 with a BOM, CRLF and decomposed accents as the clean text', async () => {
    const text = 'agreement saved\nfor Zoé about saved with true -> true =>_p print.';
    const clean = await issue(text);
    const saved = await issue(Buffer.from(`\ufeff${text.normalize('NFD').replace('\n', '\r\n')}`, 'utf16le'));
    expect([saved.status, saved.body]).toEqual([200, clean.body]);
  });
});
