import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { keepLease } from './keep-lease.js';

const SECOND = 1000;
beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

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

it.each([
  ['503', () => problem(503, 'unavailable')],
  ['500', () => problem(500, 'internal_error')],
  ["a CDN's 522", () => new Response('', { status: 522 })],
  ["a hotel's sign-in page", () => new Response('', { headers: { 'content-type': 'text/html' } })],
  ['an answer with no license', () => Response.json({})],
])('rides out %s, for as long as the token lasts', async (_name, failure) => {
  const short = kept((second) => (second < 280 ? failure() : undefined));
  const long = kept(failure);
  await long.wait(1000);
  expect([short.ends, long.ends]).toEqual([[], ['license_expired at 300']]);
  expect(long.calls.length).toBeLessThan(25);
});

/** As in a sleep, or when someone sets the clock: the date moves, and the timers do not. */
const jump = (seconds: number) => vi.setSystemTime(Date.now() + seconds * SECOND);

it.each([
  ['renews', 200, undefined, []],
  ['ends', 3600, problem(401, 'license_expired'), ['license_expired at 3612']],
  ['ends, with no service,', 3600, problem(503, 'unavailable'), ['license_expired at 3612']],
])('%s soon after a sleep of %i s', async (_name, seconds, answer, expected) => {
  const { calls, ends, wait } = kept(() => answer);
  await wait(10);
  jump(seconds);
  await wait(5);
  expect([calls, ends]).toEqual([[`renew at ${seconds + 12}`], expected]);
});

it.each([3600, -3600])('keeps the lease when the clock is moved by %i s', async (seconds) => {
  const { calls, ends, wait } = kept((second) =>
    second - seconds < 60 ? problem(429, 'rate_limited', { 'retry-after': '58' }) : undefined,
  );
  jump(seconds);
  await wait(160);
  expect([calls.at(-1), ends]).toEqual([seconds > 0 ? 'renew at 3660' : 'renew at -3450', []]);
});

it('looks at once when the page is shown or back online, with one request at a time', async () => {
  const [page, document] = [new EventTarget(), new EventTarget()];
  vi.stubGlobal('document', document).stubGlobal('addEventListener', page.addEventListener.bind(page));
  const { calls, wait } = kept((second) => (second === 200 ? problem(503, 'unavailable') : undefined));
  const fire = (target: EventTarget, type: string) => [1, 2].map(() => target.dispatchEvent(new Event(type)));
  fire(page, 'online');
  jump(200);
  fire(document, 'visibilitychange');
  await wait(1);
  fire(page, 'online');
  await wait(1);
  expect(calls).toEqual(['renew at 200', 'renew at 201']);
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
