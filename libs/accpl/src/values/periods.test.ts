import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cycleOf, periodAt } from './periods.js';

const BILLING_DAY = '2027-01-31T00:00:00+01:00';

it.each([
  ['P1D', undefined, '2027-03-03T12:00Z', '2027-03-03T00:00Z', '2027-03-04T00:00Z'],
  ['P1W', undefined, '2027-03-07T23:59Z', '2027-03-01T00:00Z', '2027-03-08T00:00Z'],
  ['P3M', undefined, '2027-05-20T00:00Z', '2027-04-01T00:00Z', '2027-07-01T00:00Z'],
  ['P1D', undefined, '1999-12-31T12:00Z', '1999-12-31T00:00Z', '2000-01-01T00:00Z'],
  ['P1M', BILLING_DAY, '2027-02-27T22:59Z', BILLING_DAY, '2027-02-28T00:00+01:00'],
  ['P1M', BILLING_DAY, '2027-02-27T23:00Z', '2027-02-28T00:00+01:00', '2027-03-31T00:00+01:00'],
  ['P1M', BILLING_DAY, '2026-12-01T00:00Z', '2026-11-30T00:00+01:00', '2026-12-31T00:00+01:00'],
  ['P1Y', '2024-02-29T12:00:00Z', '2027-06-01T00:00Z', '2027-02-28T12:00Z', '2028-02-29T12:00Z'],
  ['P1M', '0001-01-31T00:00:00Z', '2027-03-01T00:00Z', '2027-02-28T00:00Z', '2027-03-31T00:00Z'],
])('every %s from %s puts %s between %s and %s', (every, anchor, now, start, end) => {
  expect(periodAt(cycleOf(every, anchor), Date.parse(now))).toEqual({
    startMs: Date.parse(start),
    endMs: Date.parse(end),
  });
});

it('covers all of time, with no gap and no overlap', () => {
  const cycles = fc.tuple(
    fc.constantFrom('PT1.5S', 'P30D', 'P1M', 'P1Y1M'),
    fc.constantFrom(undefined, BILLING_DAY, '2029-08-30T23:30:00-08:00', '2024-02-29T12:00:00Z'),
  );
  const property = fc.property(cycles, fc.integer({ min: 0, max: 4e12 }), ([every, anchor], nowMs) => {
    const at = (ms: number) => periodAt(cycleOf(every, anchor), ms);
    const period = at(nowMs);
    expect(period.startMs <= nowMs && nowMs < period.endMs).toBe(true);
    expect([at(period.startMs), at(period.endMs - 1)]).toEqual([period, period]);
    expect(at(period.endMs).startMs).toBe(period.endMs);
  });
  fc.assert(property, { seed: 20_270_131, numRuns: 500 });
});
