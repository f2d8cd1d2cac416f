import { afterAll, beforeAll, expect, it } from 'vitest';
import { succeed } from '../support/history.js';
import { startService, type HttpResponse, type Service } from '../support/index.js';

const many = <Item>(length: number, itemOf: (index: number) => Item) => Array.from({ length }, (_, n) => itemOf(n));
const REQUEST = { subject: 'Alice', action: 'print' };

let service: Service;
beforeAll(async () => {
  service = await startService({
    env: { NODE_OPTIONS: '--max-old-space-size=512', ACCPL_REQUEST_TIMEOUT_SECONDS: '120' },
  });
});
afterAll(() => service.stop());

/** Each is answered in full or told to come back, and the service lives. Reads no large body, to spare the test. */
async function expectBounded(path: string, body: object, count: number, status: number, headers = {}) {
  const answers = await Promise.all(
    many(count, async () => {
      const response = await fetch(service.url + path, {
        method: 'POST',
        headers: { authorization: `Bearer ${service.adminKey}`, 'content-type': 'application/json', ...headers },
        body: JSON.stringify(body),
      });
      await response.body?.pipeTo(new WritableStream());
      return response.status;
    }),
  );
  expect(answers).toContain(status);
  expect(answers.filter((each) => each !== status && each !== 503)).toEqual([]);
  expect((await service.get('/healthz')).status).toBe(200);
}

it('survives 128 checks, and 128 repeats, for a subject with 10,000 agreements on one asset', async () => {
  const agreement = { subjects: ['Alice'], asset: 'crowded', policies: [{ id: 'p', action: 'print' }] };
  for (let done = 0; done < 10_000; done += 1000) {
    const agreements = many(1000, (n) => ({ ...agreement, id: `agreement-${done + n}` }));
    await succeed(service.post('/v1/agreements/batch', { agreements }));
  }
  const request = { ...REQUEST, asset: 'crowded' };
  await expectBounded('/v1/check', request, 128, 200);
  await expectBounded('/v1/licenses', request, 128, 201, { 'idempotency-key': 'one' });
}, 240_000);

it('answers a batch of 1,000 against 1,000 policies', async () => {
  const policies = many(1000, (n) => ({ id: `p${n}`, action: n === 0 ? 'print' : `action${n}` }));
  await succeed(service.post('/v1/agreements', { subjects: ['Alice'], asset: 'wide', policies }));
  const requests = many(1000, () => ({ ...REQUEST, asset: 'wide' }));
  const granted = ({ body }: HttpResponse) => body.items.filter((item: any) => item.granted).length;
  expect(granted(await service.post('/v1/licenses/batch', { requests }))).toBe(1000);
}, 240_000);
