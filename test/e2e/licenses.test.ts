import { createHash } from 'node:crypto';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startService, type Service } from '../support/index.js';
import { allItems, issuePrints, print, usesOf, withKey } from '../support/licensing.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const eventCount = async () => (await allItems(service, '/v1/ledger/events')).length;

it("gives the paper's two licenses and then a refusal, and keeps the count through a restart", async () => {
  await service.post(
    '/v1/agreements',
    'agreement\n  for Alice and Bob about The Report with True → and[Alice, count[2]] ⇒_id1 print.',
  );
  const [agreement] = (await service.get('/v1/agreements')).body.items;
  const policy = { agreement: agreement.id, version: 1, policy: 'id1' };

  const first = await print(service, 'The Report');
  expect([first.status, first.body]).toEqual([
    201,
    {
      granted: true,
      endsAt: null,
      answer: 'Permitted',
      reason: 'permitted',
      position: 2,
      time: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
      request: { subject: 'Alice', action: 'print', asset: 'The Report', quantity: 1 },
      charged: { ...policy, remaining: 1 },
      results: [{ ...policy, answer: 'Permitted' }],
      license: { id: expect.any(String), token: expect.any(String), expiresAt: expect.any(String) },
    },
  ]);
  expect((await print(service, 'The Report')).body.charged.remaining).toBe(0);

  await service.restart();
  const refusal = await print(service, 'The Report');
  expect(refusal.headers.get('content-type')).toContain('application/problem+json');
  expect(refusal.body).toMatchObject({
    status: 403,
    code: 'license_refused',
    reason: 'limit_reached',
    position: 4,
    charged: null,
    license: null,
  });
  expect(refusal.body.results[0].why).toBe('count[2] does not hold: 2 of 2 used');
  expect((await allItems(service, '/v1/ledger/events')).map(({ type }) => type)).toEqual([
    'AgreementIssued',
    'LicenseGranted',
    'LicenseGranted',
    'LicenseRefused',
  ]);
});

it('signs a token that verifies against the JWKS, names its event, and is in no event', async () => {
  await issuePrints(service, 'token');
  const { body } = await print(service, 'token', { context: { territory: 'CA', 10: 0.1, 9: true } });
  const jwks = createLocalJWKSet((await service.as(undefined).get('/.well-known/jwks.json')).body);
  const { payload } = await jwtVerify(body.license.token, jwks, { algorithms: ['EdDSA'] });
  const [{ line }] = await service.sql('SELECT line FROM events WHERE position = $1', [body.position]);
  expect(payload).toEqual({
    iss: expect.any(String),
    sub: 'Alice',
    jti: body.license.id,
    iat: Math.floor(Date.parse(body.time) / 1000),
    exp: Math.floor(Date.parse(body.time) / 1000) + 900,
    asset: 'token',
    action: 'print',
    quantity: 1,
    context: { territory: 'CA', 10: 0.1, 9: true },
    agreement: 'token',
    policy: 'p',
    position: body.position,
    leaf: createHash('sha256').update('\0').update(line).digest('base64url'),
  });
  expect(line).toContain('"context":{"10":0.1,"9":true,"territory":"CA"}');
  expect(line).not.toContain(body.license.token.split('.')[2]);
});

it('checks and evaluates without recording or charging', async () => {
  const agreement = await issuePrints(service, 'check', 'count[1]');
  const before = await eventCount();
  const request = { subject: 'Alice', action: 'Print', asset: 'check' };
  expect((await service.post('/v1/check', request)).body).toMatchObject({
    granted: true,
    license: null,
    position: null,
  });
  const facts = [{ subject: 'Bob', policy: 'p', count: 1 }];
  expect((await service.post('/v1/evaluate', { agreement: agreement.text, facts, request })).body).toEqual({
    answer: 'Unregulated',
    results: [{ policy: 'p', answer: 'Unregulated', why: 'count[1] does not hold: 1 of 1 used' }],
  });
  expect([await eventCount(), await usesOf(service, 'check')]).toEqual([before, 0]);
});

it('names a fault in an evaluation by its whole path', async () => {
  const fieldOf = async (body: object) => (await service.post('/v1/evaluate', body)).body.field;
  const agreement = await issuePrints(service, 'paths');
  expect(await fieldOf({})).toBe('agreement');
  expect(await fieldOf({ agreement, request: { subject: 'Alice', action: 'print' } })).toBe('request.asset');
});

describe('idempotency', () => {
  it('gives one answer and makes one use for a key sent 20 times at once, and again after a restart', async () => {
    await issuePrints(service, 'once');
    const ask = () => print(service, 'once', { context: { b: 1, a: 2 } }, 'order-1');
    const answers = await Promise.all(Array.from({ length: 20 }, ask));
    await service.restart();
    for (const { status, body } of [...answers, await ask()])
      expect([status, JSON.stringify(body)]).toEqual([201, JSON.stringify(answers[0]!.body)]);
    expect(await usesOf(service, 'once')).toBe(1);
  });

  it('repeats a refusal even once the request would be granted', async () => {
    const refusal = await print(service, 'later', {}, 'early');
    await issuePrints(service, 'later');
    expect((await print(service, 'later', {}, 'early')).body).toEqual(refusal.body);
  });

  it('refuses a key that was used for another request, and scopes keys to the client', async () => {
    await issuePrints(service, 'scoped');
    const [shop, replacement, other] = await Promise.all(
      [{ name: 'shop' }, { name: 'new', client: 'shop' }, { name: 'other' }].map((key) =>
        withKey(service, { ...key, role: 'platform' }),
      ),
    );
    const first = await print(shop!, 'scoped', {}, 'k');
    expect((await print(shop!, 'scoped', { quantity: 2 }, 'k')).body).toMatchObject({
      status: 422,
      code: 'idempotency_mismatch',
    });
    expect((await print(replacement!, 'scoped', {}, 'k')).body).toEqual(first.body);
    expect((await print(other!, 'scoped', {}, 'k')).body.position).toBe(first.body.position + 1);
  });
});

describe('a refund', () => {
  it('is whole, so one that names a quantity is refused', async () => {
    await issuePrints(service, 'part');
    const path = `/v1/licenses/${(await print(service, 'part', { quantity: 3 })).body.license.id}/refund`;
    expect((await service.post(path, { quantity: 1 })).body).toMatchObject({ status: 400, field: 'quantity' });
    expect(await usesOf(service, 'part')).toBe(3);
    expect((await service.post(path, {})).status).toBe(200);
  });

  it('gives five uses back once, however often it is sent', async () => {
    await issuePrints(service, 'refund', 'count[6]');
    await print(service, 'refund');
    const { id } = (await print(service, 'refund', { quantity: 5 })).body.license;
    const refunds = await Promise.all([1, 2, 3].map(() => service.post(`/v1/licenses/${id}/refund`)));
    for (const { status, body } of refunds) expect([status, body]).toEqual([200, refunds[0]!.body]);
    expect((await service.get(`/v1/licenses/${id}`)).body.refunded).toBe(true);
    expect((await print(service, 'refund')).body.charged.remaining).toBe(4);
  });

  it("is the platform's only within its window, and the admin's always", async () => {
    await issuePrints(service, 'window');
    const { body: key } = await service.post('/v1/keys', { name: 'late', role: 'platform' });
    const strict = await service.startApi({ ACCPL_REFUND_WINDOW_SECONDS: '0' });
    const path = `/v1/licenses/${(await print(strict.as(key.secret), 'window')).body.license.id}/refund`;
    expect((await strict.as(key.secret).post(path)).body.code).toBe('refund_window_closed');
    expect((await strict.post(path)).status).toBe(200);
  });
});
