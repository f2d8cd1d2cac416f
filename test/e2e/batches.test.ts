import { afterAll, beforeAll, expect, it } from 'vitest';
import { startService, type HttpClient, type Service } from '../support/index.js';
import { issuePrints, print, usesOf, withKey } from '../support/licensing.js';

let service: Service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const sendAs = (api: HttpClient, requests: unknown[], key: string) =>
  api.post('/v1/licenses/batch', { requests }, { 'idempotency-key': key });
const outcomes = ({ body }: any) => body.items.map((each: any) => each.reason ?? each.code);
const item = (asset: string, extra = {}) => ({ subject: 'Alice', action: 'print', asset, ...extra });

it('is decided in order, and a bad request fails only itself', async () => {
  await issuePrints(service, 'batch', 'count[2]');
  const requests = [
    item('batch', { idempotencyKey: 'b1' }),
    item('batch', { subject: 'a\0b' }),
    item('batch', { subject: '\ud800' }),
    null,
    item('batch', { idempotencyKey: 'b1' }),
    item('batch'),
    item('batch'),
  ];
  const { status, body } = await service.post('/v1/licenses/batch', { requests });
  expect(status).toBe(200);
  expect(body.items.map((each: any) => each.reason ?? each.status)).toEqual([
    'permitted',
    400,
    400,
    400,
    'permitted',
    'permitted',
    'limit_reached',
  ]);
  expect(body.items[4]).toEqual(body.items[0]);
  expect((await print(service, 'batch', {}, 'b1')).body).toEqual(body.items[0]);
});

it('repeats as a whole under one Idempotency-Key, which no other request may then use', async () => {
  await issuePrints(service, 'whole');
  const send = (requests: unknown[], key = 'whole') =>
    service.post('/v1/licenses/batch', { requests }, { 'idempotency-key': key });
  const requests = [{ subject: '\ud800' }, item('whole'), item('whole')];
  const first = await send(requests);
  expect((await send(requests)).body).toEqual(first.body);
  await print(service, 'whole', {}, 'single');
  const reuses = [
    await send([...requests, item('whole')]),
    await send([item('whole')]),
    await print(service, 'whole', {}, 'whole'),
    await send(requests, 'single'),
  ];
  expect(reuses.map(({ status }) => status)).toEqual([422, 422, 422, 422]);
  expect(await usesOf(service, 'whole')).toBe(3);
});

it('takes 1,000 requests and no more', async () => {
  await issuePrints(service, 'thousand', 'count[999]');
  const send = (length: number) =>
    service.post('/v1/licenses/batch', { requests: Array.from({ length }, () => item('thousand')) });
  expect((await send(1001)).body).toMatchObject({ status: 400, code: 'limit_exceeded', field: 'requests' });
  expect((await send(1000)).body.items.findIndex(({ granted }: any) => !granted)).toBe(999);
});

it('fails only the request that repeats a field or holds a number that would be rounded', async () => {
  await issuePrints(service, 'json');
  const fields = '"subject":"Alice","action":"print","asset":"json"';
  const faults = ['', ',"context":{"order":12345678901234567890,"n":1e400}', '', ',"subject":"Bob"', ''];
  const text = `{"requests":[${faults.map((fault) => `{${fields}${fault}}`).join()}]}`;
  const headers = { 'content-type': 'application/json', 'idempotency-key': 'json' };
  const answer = await service.post('/v1/licenses/batch', text, headers);
  expect(outcomes(answer)).toEqual(['permitted', 'limit_exceeded', 'permitted', 'duplicate_field', 'permitted']);
  expect(answer.body.items[1].field).toBe('requests[1].context.order');
  expect((await service.post('/v1/licenses/batch', text, headers)).body).toEqual(answer.body);
  expect((await service.post('/v1/licenses/batch', '{"requests":[],"requests":[]}', headers)).status).toBe(400);
});

it('shows the grant of a request with a key of its own, though the header was used before', async () => {
  await issuePrints(service, 'mixed');
  await print(service, 'mixed', {}, 'used');
  const answer = await sendAs(service, [item('mixed'), item('mixed', { idempotencyKey: 'own' })], 'used');
  expect(outcomes(answer)).toEqual(['idempotency_mismatch', 'permitted']);
});

it("gives each request its own first answer when another of the client's keys repeats the batch", async () => {
  for (const asset of ['a/1', 'b/1']) await issuePrints(service, asset);
  const wide = await withKey(service, { name: 'shop', role: 'platform' });
  const narrow = await withKey(service, { name: 'shop', role: 'platform', assetPrefix: 'a/' });
  const requests = [item('b/1'), item('a/1')];
  const first = await sendAs(narrow, requests, 'twice');
  const second = await sendAs(wide, requests, 'twice');
  expect(outcomes(first)).toEqual(['forbidden', 'permitted']);
  expect(second.body.items).toMatchObject([{ request: { asset: 'b/1' } }, first.body.items[1]]);
  expect((await sendAs(narrow, requests, 'twice')).body).toEqual(first.body);
  expect([await usesOf(service, 'a/1'), await usesOf(service, 'b/1')]).toEqual([1, 1]);
});

it('takes a key outside ASCII for the same one as a header in UTF-8 or in Latin-1', async () => {
  await issuePrints(service, 'accents');
  const key = 'é'.repeat(256);
  const { items } = (await sendAs(service, [item('accents', { idempotencyKey: key })], 'accents')).body;
  expect(items[0].granted).toBe(true);
  for (const header of [key, Buffer.from(key).toString('latin1')]) {
    expect((await print(service, 'accents', {}, header)).body).toEqual(items[0]);
  }
});

it('of checks judges each request alone, and charges none', async () => {
  await issuePrints(service, 'window', 'count[1]');
  const requests = [item('window'), item('window'), item('window', { quantity: 2 }), item('unknown'), item('')];
  const answer = await service.post('/v1/check/batch', { requests });
  expect(outcomes(answer)).toEqual(['permitted', 'permitted', 'limit_reached', 'no_agreement', expect.any(String)]);
  expect(answer.body.items).toMatchObject([
    { position: null, license: null, endsAt: null },
    {},
    {},
    {},
    { status: 400 },
  ]);
  expect(await usesOf(service, 'window')).toBe(0);
});
