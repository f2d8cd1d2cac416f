import { expect, it, onTestFinished } from 'vitest';
import { startReceiver } from '../../../test/support/receiver.js';
import { Connection } from './connection.js';
import { parseRetryAfterMs, retryDelayMs } from './retries.js';

async function postTo(answer: Parameters<typeof startReceiver>[0], timeoutMs?: number) {
  const receiver = await startReceiver(answer);
  const connection = new Connection(new URL(receiver.url), true, timeoutMs);
  onTestFinished(() => [connection.close(), receiver.stop()][0]);
  return { failure: await connection.post('{}', {}), requests: receiver.deliveries.length };
}

it('follows no redirect', async () => {
  const outcome = await postTo((response) => response.writeHead(307, { location: '/other' }).end());
  expect(outcome).toMatchObject({ failure: { code: 'http_307' }, requests: 1 });
});

it('gives up on an endpoint that says nothing, or hangs up', async () => {
  expect((await postTo(() => undefined, 50)).failure?.code).toBe('timeout');
  expect((await postTo((response) => response.destroy())).failure?.code).toBe('unreachable');
});

it('takes a 2xx whose body never ends, or is cut', async () => {
  expect((await postTo((response) => response.write('a'))).failure).toBeUndefined();
  expect((await postTo((response) => response.write('a'.repeat(1e6)))).failure).toBeUndefined();
  expect((await postTo((response) => response.write('a', () => response.destroy()))).failure).toBeUndefined();
});

it('backs off from a second to ten minutes, and waits longer where asked, up to a day', () => {
  const delay = (failures: number, retryAfterMs?: number) =>
    retryDelayMs(failures, { code: '', detail: '', retryAfterMs }, 0);
  expect([0, 1, 2, 10, 5000].map((failures) => delay(failures))).toEqual([1000, 2000, 4000, 600_000, 600_000]);
  expect([delay(0, 30_000), delay(3, 1), delay(0, Infinity)]).toEqual([30_000, 8000, 86_400_000]);
  const headers = ['120', 'Thu, 01 Jan 1970 00:01:00 GMT', 'soon', undefined];
  expect(headers.map((header) => parseRetryAfterMs(header, 0))).toEqual([120_000, 60_000, undefined, undefined]);
});
