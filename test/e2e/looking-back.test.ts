import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { followersCaughtUp, recordVariedHistory, runJob, succeed } from '../support/history.js';
import { startService, type Service } from '../support/index.js';

let service: Service;
let decisions: any[];
const get = (path: string) => succeed(service.get(path));
const positions = (items: any[]) => items.map(({ position }) => position);
const found = async (query: string) => positions((await get(`/v1/decisions?${query}`)).items);
const replays = () => Promise.all(decisions.map(({ position }) => get(`/v1/decisions/${position}`)));
const usageAt = async (at: number) =>
  (await get(`/v1/agreements/report/usage?at=${at}`)).items.map(({ subject, count }) => `${subject} ${count}`);

beforeAll(async () => {
  service = await startService();
  decisions = await recordVariedHistory(service);
});
afterAll(() => service.stop());

async function expectExactPast() {
  const replayed = await replays();
  for (const [index, { replay, ...recorded }] of replayed.entries()) {
    const { granted, reason, charged, results } = decisions[index];
    expect(recorded).toMatchObject({ granted, reason, charged, results });
    expect(recorded.license?.token).toBeUndefined();
    expect(replay).toMatchObject({ matches: true, granted, reason, charged, results });
  }
  // Refused at 3 of 3, though a refund and an amendment have since made room, and Bob is no longer a subject.
  expect(replayed[2].replay.explanation).toMatchObject([
    { agreement: 'report', version: 1, policies: [{ constraints: [{ text: 'count[3]', holds: false }] }] },
  ]);
  expect(await usageAt(decisions[0].position - 1)).toEqual([]);
  expect(await usageAt(decisions[2].position)).toEqual(['Alice 2', 'Bob 1']);
  expect(await usageAt(decisions[5].position)).toEqual(['Bob 2', 'Carol 1']);
}

it('the past is exact while nothing is indexed, and a search says so', async () => {
  expect(await get('/v1/decisions')).toEqual({ items: [], next: null, retainedFrom: 1, indexedThrough: 0 });
  await expectExactPast();
});

describe('with a worker', () => {
  beforeAll(async () => {
    await service.startWorker();
    await followersCaughtUp(service);
  });

  it('the past is exact from the index', expectExactPast);

  it('pages through usage at a position', async () => {
    const path = `/v1/agreements/report/usage?at=${decisions[2].position}&limit=1`;
    const { next } = await get(path);
    expect(await get(`${path}&after=${next}`)).toEqual({
      items: [{ subject: 'Bob', policy: 'p', count: 1 }],
      next: null,
    });
  });

  it('filters by subject, asset, agreement, outcome and time', async () => {
    const where = (holds: (decision: any) => boolean) => positions(decisions.filter(holds));
    expect(await found('subject=Bob&granted=false')).toEqual(where((d) => d.request.subject === 'Bob' && !d.granted));
    expect(await found('asset=film&granted=true')).toEqual(where((d) => d.request.asset === 'film' && d.granted));
    expect(await found('agreement=photo')).toEqual(where((d) => d.results[0]?.agreement === 'photo'));
    expect(await found('subject=bob')).toEqual([]);
    const [from, to] = [decisions[3].time, decisions[9].time];
    expect(await found(`from=${from}&to=${to}`)).toEqual(where((d) => d.time >= from && d.time < to));
    expect(await found(`to=${decisions.at(-1).time.slice(0, 10)}`)).toEqual(positions(decisions));
  });

  it('counts decisions by time, reason and asset', async () => {
    const { buckets, reasons, assets } = await get('/v1/stats');
    expect(buckets.reduce((sum, { granted }) => sum + granted, 0)).toBe(decisions.filter((d) => d.granted).length);
    expect(reasons[0]).toEqual({ reason: 'prerequisite_failed', count: 3 });
    expect(assets).toEqual([
      { asset: 'report', count: 6 },
      { asset: 'film', count: 5 },
      { asset: 'photo', count: 4 },
      { asset: 'clip', count: 3 },
    ]);
  });

  it.each([
    'from=yesterday',
    'from=2027-02-30',
    'from=2027-02-03&to=2027-02-01',
    'granted=yes',
    'limit=0',
    'subject=%00',
    'subjects=Bob',
  ])('refuses ?%s', async (query) => {
    expect((await service.get(`/v1/decisions?${query}`)).status).toBe(400);
  });

  it('has no decision at another kind of event, or past the end', async () => {
    for (const position of [1, 99_999])
      expect((await service.get(`/v1/decisions/${position}`)).body.code).toBe('decision_not_found');
  });

  it('gives 100 decisions of one moment exactly once in pages of 7, either way round', async () => {
    const requests = Array.from({ length: 100 }, () => ({ subject: 'Zed', action: 'print', asset: 'crowd' }));
    const made = positions((await succeed(service.post('/v1/licenses/batch', { requests }))).items);
    await followersCaughtUp(service);
    for (const order of ['asc', 'desc']) {
      const seen = [];
      for (let after: string | null = ''; after !== null;) {
        const page = await get(`/v1/decisions?asset=crowd&limit=7&order=${order}${after}`);
        seen.push(...positions(page.items));
        after = page.next && `&after=${page.next}`;
      }
      expect(seen).toEqual(order === 'asc' ? made : made.toReversed());
    }
  });

  it('exports every match as CSV in which a name stays text', async () => {
    const subjects = ['=1+1', 'Zoë "Z", Jr', 'a;@b', ...Array.from({ length: 997 }, () => 'plain')];
    const requests = subjects.map((subject) => ({ subject, action: 'print', asset: 'sheet' }));
    for (const batch of [requests, requests.slice(0, 1)])
      await succeed(service.post('/v1/licenses/batch', { requests: batch }));
    await followersCaughtUp(service);
    const { body, headers } = await service.get('/v1/decisions?asset=sheet', { accept: 'text/csv' });
    expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
    const rows = body.trimEnd().split('\r\n');
    expect(rows).toHaveLength(1002);
    expect(rows.slice(0, 4).map((row) => /(?:reason|no_agreement),(.*),(?:action|print),/.exec(row)[1])).toEqual([
      'subject',
      "'=1+1",
      '"Zoë ""Z"", Jr"',
      `"a;'@b"`,
    ]);
  });

  describe('a simulation', () => {
    const simulate = async (draft: unknown) => (await runJob(service, 'simulations', draft)).result;
    const flips = ({ examples }) => examples.map(({ position, simulated }) => [position, simulated.reason]);

    it('of an amendment flips decisions both ways, and changes nothing', async () => {
      const before = await service.sql('TABLE ledger_head');
      // Alice's 2 are now refused, so her refund gives nothing back, and Bob's four requests share a pool of 3.
      const result = await simulate('agreement report for {Bob, Carol} about report with true -> count[3] =>_p print.');
      expect(result).toMatchObject({ amendment: true, decisions: 6, unchanged: 3, newlyGranted: 1, newlyRefused: 2 });
      expect(flips(result)).toEqual([
        [decisions[0].position, 'no_agreement'],
        [decisions[2].position, 'permitted'],
        [decisions[5].position, 'limit_reached'],
      ]);
      expect(await service.sql('TABLE ledger_head')).toEqual(before);
    });

    it('of an agreement as it stands flips nothing, payments and refunds included', async () => {
      expect(await simulate(await get('/v1/agreements/film'))).toMatchObject({
        decisions: 5,
        unchanged: 5,
        examples: [],
      });
    });

    it('of a new exclusive deal shows whom it would shut out', async () => {
      const result = await simulate({ agreement: 'agreement for Dan about film with true |-> true =>_p play.' });
      expect(result).toMatchObject({ amendment: false, newlyGranted: 0, newlyRefused: 3 });
    });

    it.each([
      ['agreement photo for Post about photo with true -> true =>_p publish.', 409],
      ['agreement film for Alice about other with true -> true =>_p play.', 400],
      ['agreement for', 400],
      [{ subjects: ['a'], asset: 'film', policies: [{ id: 'p', action: 'play', prerequisites: [] }] }, 400],
      [undefined, 400],
    ])('of %j is refused at once', async (draft, status) => {
      expect((await service.post('/v1/simulations', draft)).status).toBe(status);
    });
  });
});
