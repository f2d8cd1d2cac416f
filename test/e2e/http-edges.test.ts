import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LIMITS } from '#accpl';
import { startService, type Service } from '../support/index.js';

let service: Service;
beforeAll(async () => void (service = await startService({ env: { ACCPL_REQUEST_TIMEOUT_SECONDS: '5' } })));
afterAll(() => service.stop());

const AS_JSON = { 'content-type': 'application/json' };
const many = <Item>(length: number, itemOf: (index: number) => Item) => Array.from({ length }, (_, n) => itemOf(n));
const attributes = (count: number) => `{"context":{${many(count, (n) => `"${n.toString(36)}_":1`).join()}}}`;
const emptyItems = (count: number) => `{"requests":[${'{},'.repeat(count)}{}]}`;

/** Sends the text as it is, and reads until the service hangs up. */
async function exchange(request: string) {
  const socket = connect(Number(new URL(service.url).port), '127.0.0.1');
  socket.write(request);
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  return { head, body: JSON.parse(body!) };
}

describe.concurrent('what never reaches a route', () => {
  const start = () => `POST /v1/licenses HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer ${service.adminKey}\r\n`;

  it.each([
    ['a stalled body', 'Content-Length: 100\r\n\r\n{', 408, 'request_timeout'],
    ['stalled headers', 'Content-', 408, 'request_timeout'],
    ['too many headers', `X: ${'x'.repeat(128 * 1024)}`, 431, 'headers_too_large'],
    ['broken HTTP', 'Content-Length: many\r\n\r\n', 400, 'bad_request'],
  ])(
    'answers %s with a problem',
    async (_, rest, status, code) => {
      const { head, body } = await exchange(start() + rest);
      expect(head).toMatch(new RegExp(`^HTTP/1.1 ${status} .*application/problem\\+json`, 's'));
      expect(body).toMatchObject({ type: 'about:blank', status, code });
      expect(head).toContain(`\r\nx-request-id: ${body.requestId}\r\n`);
    },
    // Node's own time-out is a minute.
    45_000,
  );
});

it("gives every answer a request id, which is the caller's where that is sane", async () => {
  const idsFor = async (path: string, sent: string) => {
    const { headers, body } = await service.as(undefined).get(path, { 'x-request-id': sent });
    return [headers.get('x-request-id'), body.requestId];
  };
  const own = 'Root=1-67891233;a/b';
  for (const path of ['/healthz', '/openapi.json', '/console/'])
    expect(await idsFor(path, own)).toEqual([own, undefined]);
  for (const path of ['/v1/me', '/nope', '/v1/agreements/%zz']) expect(await idsFor(path, own)).toEqual([own, own]);
  const made = await Promise.all(['', 'a b', '"}', 'é', 'x'.repeat(129)].map((sent) => idsFor('/v1/me', sent)));
  for (const [id, inBody] of made) expect([id, inBody]).toEqual([expect.stringMatching(/^[0-9a-f]{12}-\d+$/), id]);
  expect(new Set(made.flat()).size).toBe(made.length);
});

describe('body limits', () => {
  it('refuses, on every route and unparsed, a body that no route could take', async () => {
    const { paths } = (await service.get('/openapi.json')).body;
    const bodies = [attributes(20_000), emptyItems(600_000)];
    for (const [path, operations] of Object.entries<any>(paths)) {
      // These take documents, which are not read as JSON bodies.
      if (path === '/v1/imports' || path.endsWith('/content-keys')) continue;
      for (const method of (['post', 'put'] as const).filter((name) => name in operations)) {
        for (const body of bodies) {
          const response = await service[method](path.replace(/\{\w+\}/g, 'x'), body, AS_JSON);
          expect([path, response.body.code]).toEqual([path, 'body_too_large']);
        }
      }
    }
  });

  it.each([
    ['/v1/licenses', () => attributes(600_000), '512 KiB'],
    ['/v1/licenses', () => 'x'.repeat(LIMITS.bodyBytes + 1), '512 KiB'],
    ['/v1/licenses/batch', () => emptyItems(2_000_000), '20,000 objects'],
    ['/v1/licenses/batch', () => `{“requests":[${'0,'.repeat(200_000)}0]}`, '100,000 values'],
    ['/v1/evaluate', () => attributes(600_000), '1,000 fields'],
  ])('names the limit of %s', async (path, body, limit) => {
    expect((await service.post(path, body(), AS_JSON)).body.detail).toContain(limit);
  });

  it('takes the largest request, however it is spelt or padded, and the fullest batch', async () => {
    const name = (n: number) => `${n}`.padEnd(2) + 'ΐ'.repeat(255).normalize('NFD');
    const context = Object.fromEntries(many(LIMITS.contextAttributes, (n) => [name(n), name(n)]));
    const request = JSON.stringify({ subject: name(0), action: name(1), asset: name(2), agreement: name(3), context });
    const escaped = request.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    expect((await service.post('/v1/check', escaped.padEnd(LIMITS.bodyBytes), AS_JSON)).status).toBe(200);

    const punctuation = Object.fromEntries(many(LIMITS.contextAttributes, (n) => [`a${n}`, '\\",:{[“,:{[']));
    const requests = many(LIMITS.batch, () => ({ subject: 'a', action: 'b', asset: 'c', context: punctuation }));
    expect((await service.post('/v1/licenses/batch', { requests })).body.items).toHaveLength(LIMITS.batch);
  });
});

it('lets the largest token be presented', async () => {
  const name = (n: number) => `${n}`.padEnd(LIMITS.nameBytes, '"');
  const [id, subject, asset] = [name(1), name(2), name(3)];
  const kid = 'ab'.repeat(16);
  await service.post('/v1/agreements', { id, subjects: [subject], asset, policies: [{ id, action: 'play' }] });
  await service.put(`/v1/assets/${encodeURIComponent(asset)}/content-keys/${kid}`, { key: kid });
  const context = Object.fromEntries(many(LIMITS.contextAttributes, (n) => [name(n), name(n)]));
  const { token } = (await service.post('/v1/licenses', { subject, action: 'play', asset, context })).body.license;
  expect(token.length).toBeGreaterThan(90_000);
  const kids = [Buffer.from(kid, 'hex').toString('base64url')];
  expect((await service.as(token).post('/v1/clearkey', { kids })).status).toBe(200);
});

it('reads an ETag that a compressing proxy has rewritten', async () => {
  const terms = (limit: number) => `agreement tagged for a about b with true -> count[${limit}] =>_p c.`;
  await service.post('/v1/agreements', terms(1));
  const amend = async (tag: string, limit: number) =>
    (await service.put('/v1/agreements/tagged', terms(limit), { 'if-match': tag })).status;
  expect([await amend('"1-gzip"', 2), await amend('W/"2--br"', 3), await amend('"2-gzip"', 4)]).toEqual([
    200, 200, 412,
  ]);
});

it('sends the address that start-up prints to the console, also under a prefix', async () => {
  const response = await fetch(service.url, { redirect: 'manual' });
  expect([response.status, response.headers.get('location')]).toEqual([302, 'console/']);
});

it('shows an example of every body in /docs, and takes each', async () => {
  const { paths } = (await service.get('/openapi.json')).body;
  await service.post('/v1/agreements', paths['/v1/agreements'].post.requestBody.content['text/plain'].example);
  const parameters: Record<string, string> = { kid: 'ab'.repeat(16) };
  for (const [template, operations] of Object.entries<any>(paths)) {
    const path = template.replace(/\{(\w+)\}/g, (_, name) => parameters[name] ?? 'sample');
    for (const method of ['post', 'put'] as const) {
      for (const [type, { example }] of Object.entries<any>(operations[method]?.requestBody?.content ?? {})) {
        expect(example, `${method} ${template} as ${type} needs an example`).toBeDefined();
        // One needs a token, and the other would have the service look a host up.
        if (['/v1/clearkey', '/v1/webhooks'].includes(path)) continue;
        const { status, body } = await service[method](path, example, { 'content-type': type });
        expect(status, `${method} ${path} as ${type}: ${body.detail}`).toBeLessThan(300);
      }
    }
  }
});
