import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareKeys, type Key, type Row } from '#licensing/usage';
import { exportedUsage } from '../../../audit/src/exported-usage.js';
import { Sections } from './live/sections.js';
import { usageCsv } from './statement/items.js';
import { parseUsageQuery, type UsageQueryText } from './statement/query.js';
import { withinReach } from './statement/reach.js';

/** Events with just the fields that an export's reader demands. */
class Ledger {
  readonly events: any[] = [];

  private append(day: string, type: string, data: object) {
    const [position, time] = [this.events.length + 1, `${day}T00:00:00.000Z`];
    this.events.push({ actor: { client: 'shop', key: 'k' }, data, format: 1, position, time, type });
    return this.events.at(-1);
  }

  grant(day: string, asset: string, quantity = 1, context?: object) {
    return this.append(day, 'LicenseGranted', {
      ...{ granted: true, answer: 'Permitted', reason: 'permitted', results: [] },
      request: { subject: 'Alice', action: 'play', asset, quantity, context },
      charged: { agreement: `on-${asset}`, version: 1, policy: 'p', remaining: null },
      license: { id: `lic_${this.events.length + 1}_ab`, kid: 'k', expiresAt: `${day}T00:15:00.000Z` },
    });
  }

  refund(day: string, { data: { license, charged, request } }: any) {
    this.append(day, 'LicenseRefunded', {
      agreement: charged.agreement,
      policy: charged.policy,
      license: license.id,
      subject: 'Alice',
      quantity: request.quantity,
    });
  }

  pages(text: UsageQueryText, bounds?: { sectionBytes: number; refunds: number }) {
    const bytes = Buffer.from(this.events.map((event) => JSON.stringify(event)).join('\n'));
    return exportedUsage(() => Readable.from([bytes]), parseUsageQuery(text), bounds);
  }

  async rows(...args: Parameters<Ledger['pages']>) {
    const pages = await Readable.from(this.pages(...args)).toArray();
    return pages.flatMap(({ items }) => items).map(({ key, ...sums }) => Object.values({ ...key, ...sums }));
  }
}

it("counts a refund when it is made, under its grant's other keys, so a closed month never changes", async () => {
  const ledger = new Ledger();
  const grant = ledger.grant('2027-01-31', 'film', 3, { territory: 'GB' });
  ledger.grant('2027-01-31', 'film');
  const by = 'month,client,context.territory';
  const january = { from: '2027-01-01', to: '2027-01-31', by };
  const expected = [
    ['2027-01', 'shop', null, 1, 0, 1],
    ['2027-01', 'shop', 'GB', 3, 0, 3],
  ];
  expect(await ledger.rows(january)).toEqual(expected);
  expect((await ledger.pages(january).next()).value).toMatchObject({ through: 2, complete: false });
  ledger.refund('2027-02-01', grant);
  expect(await ledger.rows(january)).toEqual(expected);
  expect((await ledger.pages(january).next()).value).toMatchObject({ through: 3, complete: true });
  expect(await ledger.rows({ from: '2027-02-01', by })).toEqual([['2027-02', 'shop', 'GB', 0, 3, -3]]);
});

it('keeps values of different kinds apart and in order, and finds no inherited attribute', async () => {
  const ledger = new Ledger();
  const values = [false, true, -1, 9, 10, '10', '9', 'Z', 'a', 'ab', '～', '😀'];
  for (const value of values.toReversed()) ledger.grant('2027-01-01', 'film', 1, { value });
  const rows = await ledger.rows({ by: 'context.value,context.constructor' });
  expect(rows).toEqual(values.map((value) => [value, null, 1, 0, 1]));
});

it('gives the same figures however little memory it has, offline and page by page', async () => {
  const steps = fc.array(fc.tuple(fc.nat(25), fc.integer({ min: 1, max: 5 }), fc.boolean()), {
    minLength: 1,
    size: 'medium',
  });
  const property = fc.asyncProperty(
    steps,
    fc.integer({ min: 1, max: 3000 }),
    fc.integer({ min: 1, max: 6 }),
    async (uses, sectionBytes, few) => {
      const ledger = new Ledger();
      const grants = uses.map(([asset, quantity]) => ledger.grant('2027-01-01', `a${asset}`, quantity));
      const refunded = grants.filter((_, index) => uses[index]![2]);
      for (const grant of refunded.toReversed()) ledger.refund('2027-01-02', grant);
      const sum = (events: any[], asset: string) =>
        events.reduce((total, { data: { request } }) => total + (request.asset === asset ? request.quantity : 0), 0);
      const assets = [...new Set(uses.map(([asset]) => `a${asset}`))].sort();
      const expected = assets.map((asset) => [asset, sum(grants, asset), sum(refunded, asset)]);
      const offline = await ledger.rows({ by: 'asset' }, { sectionBytes, refunds: few * 3 });
      expect(offline.map((row) => row.slice(0, 3))).toEqual(expected);

      const sections = new Sections(
        (_, tally) => Promise.resolve(grants.forEach((grant) => tally.addGrant(grant))),
        sectionBytes,
      );
      const period = { query: parseUsageQuery({ by: 'asset' }), first: 1, last: 1, digest: 'd' };
      const rows: Row[] = [];
      for (let hasMore = true; hasMore;) {
        const page = await sections.page({ client: 'a', period, after: rows.at(-1)?.key, limit: few });
        rows.push(...page.rows);
        hasMore = page.hasMore;
      }
      expect(rows.map(({ key, granted }) => [...key, granted])).toEqual(expected.map((row) => row.slice(0, 2)));
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 30 });
});

it('counts a period once for all its pages and for requests that come together, and again after a failure', async () => {
  const ledger = new Ledger();
  const grants = ['a', 'b', 'c'].map((asset) => ledger.grant('2027-01-01', asset));
  let counts = 0;
  const sections = new Sections((_, tally) =>
    ++counts === 1
      ? Promise.reject(new Error('away'))
      : Promise.resolve(grants.forEach((grant) => tally.addGrant(grant))),
  );
  const page = (after?: Key, digest = 'd') =>
    sections.page({
      client: 'a',
      period: { query: parseUsageQuery({ by: 'asset' }), first: 1, last: 3, digest },
      after,
      limit: 1,
    });
  await expect(page()).rejects.toThrow('away');
  await Promise.all([page(), page()]);
  expect([compareKeys((await page(['b'])).rows[0]!.key, ['c']), counts]).toEqual([0, 2]);
  await Promise.all(['e', 'f', 'g', 'h', 'i'].map((digest) => page(undefined, digest)));
  expect(counts).toBe(7);
});

it('leaves a slot for another client however many statements one asks for, and lets clients take turns', async () => {
  const started: string[] = [];
  const finish = new Map<string, () => void>();
  const sections = new Sections(({ digest }) => {
    started.push(digest);
    return new Promise((resolve) => finish.set(digest, resolve));
  });
  const query = parseUsageQuery({});
  for (const digest of ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'b3', 'c1']) {
    void sections.page({ client: digest[0]!, period: { query, first: 1, last: 1, digest }, limit: 1 });
  }
  await new Promise(setImmediate);
  expect(started).toEqual(['a1', 'a2', 'b1']);
  for (const digest of ['b1', 'b2']) {
    finish.get(digest)!();
    await new Promise(setImmediate);
  }
  expect(started.slice(3)).toEqual(['b2', 'c1']);
});

it('refuses an export with a gap, or with a refund that has no grant of its own', async () => {
  const ledger = new Ledger();
  await expect(ledger.rows({})).rejects.toThrow('no event');
  const grant = ledger.grant('2027-01-01', 'film');
  ledger.refund('2027-01-01', grant);
  ledger.refund('2027-01-01', grant);
  await expect(ledger.rows({})).rejects.toThrow('event 3 refunds a license again');
  ledger.events[2].data.license = 'lic_2_ab';
  await expect(ledger.rows({})).rejects.toThrow('event 3 refunds no grant');
  ledger.events.splice(1, 1);
  await expect(ledger.rows({})).rejects.toThrow('line 2 has event 3 in place of 2');
});

it('writes names as text in CSV, and a negative net as a number', async () => {
  const ledger = new Ledger();
  ledger.refund('2027-02-01', ledger.grant('2027-01-01', '=1+1', 2));
  const text = { from: '2027-02-01', by: 'asset,context.a;=b' };
  const csv = await Readable.from(usageCsv(parseUsageQuery(text).by, ledger.pages(text))).toArray();
  expect(csv.join('')).toBe(`\uFEFFasset,"context.a;'=b",granted,refunded,net\r\n'=1+1,,0,2,-2\r\n`);
});

it.each([
  ['subject', 'not "subject"'],
  ['asset,', 'not ""'],
  ['context.', 'not "context."'],
  ['day, day', '"day" twice'],
  ['asset,action,client,day,month', 'at most 4'],
])('refuses by=%s', (by, cause) => {
  expect(() => parseUsageQuery({ by })).toThrow(cause);
});

it('holds a reporter to its prefix and its dimensions', () => {
  const reporter = { assetPrefix: 'Acme ', dimensions: ['context.territory'] };
  const reach = (text: UsageQueryText) => withinReach(parseUsageQuery(text), reporter);
  expect(
    [{ by: 'client,context.territory' }, { assetPrefix: 'Ac' }, { assetPrefix: 'Acme B' }].map(reach),
  ).toMatchObject(['Acme ', 'Acme ', 'Acme B'].map((assetPrefix) => ({ assetPrefix })));
  const refused = [
    { asset: 'Acmeville' },
    { assetPrefix: 'B' },
    { by: 'agreement' },
    { agreement: 'a' },
    { by: 'context.device' },
  ];
  for (const text of refused) expect(() => reach(text)).toThrow(/^This key/);
});
