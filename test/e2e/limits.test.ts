import { afterAll, beforeAll, expect, it } from 'vitest';
import { LIMITS } from '#accpl';
import { startService, type Service } from '../support/index.js';
import { print } from '../support/licensing.js';

let service: Service;
beforeAll(async () => {
  // On a busy machine, the largest inputs can take longer than the usual time-out.
  service = await startService({
    env: { NODE_OPTIONS: '--max-old-space-size=256', ACCPL_REQUEST_TIMEOUT_SECONDS: '120' },
  });
});
afterAll(() => service.stop());

const many = <Item>(length: number, itemOf: (index: number) => Item) => Array.from({ length }, (_, n) => itemOf(n));
const terms = { subjects: ['Alice'], policies: [{ id: 'p', action: 'print' }] };
const issue = (asset: string, change: object) => service.post('/v1/agreements', { ...terms, asset, ...change });

const AT_SIZE: [keyof typeof LIMITS, (size: number) => ReturnType<typeof issue>][] = [
  ['nameBytes', (size) => issue('x'.repeat(size), { id: 'y'.repeat(size), subjects: ['z'.repeat(size)] })],
  ['subjects', (size) => issue('subjects', { subjects: many(size, (n) => `${n}`.padEnd(78, 'x')) })],
  ['policies', (size) => issue('policies', { policies: many(size, (n) => ({ id: `p${n}`, action: 'print' })) })],
  ['constraints', (size) => issue('terms', { prerequisite: many(size, (n) => ({ type: 'count', limit: 2e6 + n })) })],
  ['quantity', (quantity) => print(service, 'terms', { quantity })],
  ['contextAttributes', (size) => print(service, 'terms', { context: Object.fromEntries(many(size, (n) => [n, n])) })],
  [
    'bodyBytes',
    (size) => service.post('/v1/agreements', 'agreement for a about b with true -> true =>_p c.'.padEnd(size)),
  ],
];

it.each(AT_SIZE)('takes input at the limit on %s and refuses one more, in a heap of 256 MB', async (name, send) => {
  expect((await send(LIMITS[name])).status).toBe(201);
  expect((await send(LIMITS[name] + 1)).body.code).toMatch(/^(limit_exceeded|body_too_large)$/);
});

it('records no event that an auditor could not read back', async () => {
  const roomy = await service.startApi({ NODE_OPTIONS: '' });
  const policies = Array.from({ length: 1000 }, (_, n) => ({ id: `${n}`.padEnd(500, 'p'), action: 'a'.repeat(500) }));
  for (let n = 0; n < 22; n++) await roomy.post('/v1/agreements', { subjects: ['Alice'], asset: 'vast', policies });
  const head = () => service.sql('SELECT position FROM ledger_head');
  const before = await head();
  const { body } = await roomy.post('/v1/licenses', { subject: 'Alice', action: 'b'.repeat(500), asset: 'vast' });
  expect(body).toMatchObject({ status: 409, code: 'event_too_large' });
  expect(await head()).toEqual(before);
});
