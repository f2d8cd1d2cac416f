import dns from 'node:dns';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startReceiver } from '../../../test/support/receiver.js';
import { Connection } from './connection.js';
import { parseRetryAfterMs, retryDelayMs } from './retries.js';

async function connectTo(answer: Parameters<typeof startReceiver>[0], timeoutMs?: number, host = '127.0.0.1') {
  const receiver = await startReceiver(answer);
  const connection = new Connection(new URL(receiver.url.replace('127.0.0.1', host)), true, timeoutMs);
  onTestFinished(() => [connection.close(), receiver.stop()][0]);
  const post = async () => ({ failure: await connection.post('{}', {}), requests: receiver.deliveries.length });
  return { receiver, connection, post };
}

const postTo = async (...options: Parameters<typeof connectTo>) => (await connectTo(...options)).post();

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

it('tries once more on a new socket where a reused one is reset, unless this side cut it', async () => {
  const used = new Set<unknown>();
  const { receiver, connection, post } = await connectTo((response) =>
    used.has(response.socket) ? response.socket!.resetAndDestroy() : used.add(response.socket) && response.end(),
  );
  expect([await post(), await post(), await post()]).toEqual([1, 3, 5].map((requests) => ({ requests })));
  const { answer } = receiver;
  receiver.answer = (response) => response.destroy();
  expect(await post()).toMatchObject({ failure: { code: 'unreachable' }, requests: 7 });
  receiver.answer = answer;
  await post();
  receiver.answer = () => connection.close();
  expect(await post()).toMatchObject({ failure: { code: 'unreachable' }, requests: 9 });
});

it('stays with a slow handshake, where the host has two address families', async () => {
  const { receiver, post } = await connectTo(undefined, undefined, 'localhost');
  // Both are the receiver.
  const addresses = [
    { address: '127.0.0.1', family: 4 },
    { address: '::ffff:127.0.0.1', family: 6 },
  ];
  const lookup = vi.spyOn(dns, 'lookup').mockImplementation(((_host: string, _options: object, done: any) => {
    setImmediate(() => {
      done(null, addresses);
      // This process sees the handshake end only after the stall.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    });
  }) as any);
  onTestFinished(() => lookup.mockRestore());
  expect([await post(), receiver.connections]).toEqual([{ requests: 1 }, 1]);
});

it.each(['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'])(
  'reads the Retry-After %s in UTC',
  (header) => {
    vi.stubEnv('TZ', 'America/New_York');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(parseRetryAfterMs(header, Date.UTC(1994, 10, 6, 8, 49))).toBe(37_000);
  },
);

it('backs off from a second to ten minutes, and waits longer where asked, up to a day', () => {
  const delay = (failures: number, retryAfterMs?: number) =>
    retryDelayMs(failures, { code: '', detail: '', retryAfterMs }, 0);
  expect([0, 1, 2, 10, 5000].map((failures) => delay(failures))).toEqual([1000, 2000, 4000, 600_000, 600_000]);
  expect([delay(0, 30_000), delay(3, 1), delay(0, Infinity)]).toEqual([30_000, 8000, 86_400_000]);
  const headers = ['120', 'Thu, 01 Jan 1970 00:01:00 GMT', 'soon', undefined];
  expect(headers.map((header) => parseRetryAfterMs(header, 0))).toEqual([120_000, 60_000, undefined, undefined]);
});
