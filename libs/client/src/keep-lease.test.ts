import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { keepLease } from './keep-lease.js';

const SECOND = 1000;
beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const tokenOf = (iat: number, exp: number) =>
  `h.${Buffer.from(JSON.stringify({ jti: 'lic_1_a', sub: 'Zoë ???', iat, exp })).toString('base64url')}.s`;
const problem = (status: number, code: string, headers = {}) =>
  Response.json({ code, detail: code }, { status, headers });

/** A lease of 300 s, on a pretend clock. `answer` may stand in for the renewal that is otherwise granted. */
function kept(answer: (second: number) => Response | undefined = () => undefined, { iat = 0, max = Infinity } = {}) {
  const calls: string[] = [];
  const ends: string[] = [];
  const lease = keepLease({
    url: 'http://service.invalid',
    token: tokenOf(iat, iat + 300),
    onEnd: ({ code }) => ends.push(`${code} at ${Date.now() / SECOND}`),
    fetch: (url) => {
      const second = Math.floor(Date.now() / SECOND);
      calls.push(`${(url as string).split('/').at(-1)} at ${second}`);
      const license = { token: tokenOf(second, Math.min(second + 300, max)) };
      return Promise.resolve(answer(second) ?? Response.json({ license }));
    },
  });
  return { lease, calls, ends, wait: (seconds: number) => vi.advanceTimersByTimeAsync(seconds * SECOND) };
}

it("renews half-way through each token's life, until it is released", async () => {
  const { lease, calls, ends, wait } = kept();
  await wait(310);
  expect(lease.token).toBe(tokenOf(300, 600));
  await lease.release();
  await wait(1000);
  expect([calls, ends]).toEqual([['renew at 150', 'renew at 300', 'release at 310'], []]);
});

it('keeps a minute between renewals as the lease nears its max, and ends with it', async () => {
  const { calls, ends, wait } = kept(undefined, { max: 400 });
  await wait(1000);
  expect([calls, ends]).toEqual([
    ['renew at 150', 'renew at 275', 'renew at 337', 'renew at 397'],
    ['license_expired at 400.5'],
  ]);
});

it("waits out a 429 where the page's clock is an hour ahead", async () => {
  const tooSoon = (second: number) => (second < 60 ? problem(429, 'rate_limited', { 'retry-after': '60' }) : undefined);
  const { calls, ends, wait } = kept(tooSoon, { iat: -3600 });
  await wait(100);
  expect([calls, ends]).toEqual([['renew at 0', 'renew at 60'], []]);
});

it("renews in time where the page's clock is an hour behind", async () => {
  const { calls, wait } = kept(undefined, { iat: 3600 });
  await wait(200);
  expect(calls).toEqual(['renew at 150']);
});

it('rides out an outage, for as long as the token lasts', async () => {
  const short = kept((second) => (second < 280 ? problem(503, 'unavailable') : undefined));
  const long = kept(() => problem(503, 'unavailable'));
  await long.wait(1000);
  expect([short.ends, long.ends]).toEqual([[], ['license_expired at 300']]);
  expect(long.calls.length).toBeLessThan(25);
});

it('ends at a refusal, and asks no more', async () => {
  const { calls, ends, wait } = kept(() => problem(403, 'renewal_refused'));
  await wait(1000);
  expect([calls, ends]).toEqual([['renew at 150'], ['renewal_refused at 150']]);
});

it('refuses at once what is not a token or an address', () => {
  expect(() => keepLease({ url: 'http://service.invalid', token: 'lic_1_a' })).toThrow("a license's token");
  expect(() => keepLease({ url: 'service', token: tokenOf(0, 300) })).toThrow('url must be');
});
