import { describe, expect, it } from 'vitest';
import * as accpl from '../index.js';
import { errorOf } from '../testing/any-agreement.js';

const NOW_MS = Date.parse('2027-01-10T12:00:00Z');
const plan = (policies: string, head = 'Ann about film', set = 'true') =>
  accpl.parseAgreement(`agreement for ${head} with ${set} -> ${policies}.`);

/** The arguments that most of the language's functions take, for the agreement's last policy. */
function asking(agreement: accpl.Agreement, facts: object[] = [], more = {}) {
  const request = { subject: 'Ann', action: 'play', asset: 'film', ...more };
  const environment = accpl.environmentOf(agreement, accpl.factsFromJson(facts));
  return [agreement, agreement.policies.at(-1)!, environment, request, NOW_MS] as const;
}
const resultOf = (...[agreement, , environment, request, nowMs]: ReturnType<typeof asking>) =>
  accpl.evaluate(agreement, environment, request, nowMs).at(-1)!;

describe('coverage', () => {
  const premium = plan('count[2] =>_p play', '{group[gold], group[staff]} about collection[films]');
  const film = { collection: 'films', member: 'film' };
  const gold = { group: 'gold', member: 'Ann' };

  it.each([
    [[film, { ...gold, from: '2027-01-10T12:00:00Z' }], undefined],
    [
      [film, { ...gold, until: '2027-01-10T12:00:00Z' }],
      "Ann is not one of the agreement's subjects, nor now a member of one of its groups",
    ],
    [[gold, { group: 'films', member: 'film' }], 'film is not now in the collection films'],
    [[film, gold, { subject: 'Bob', policy: 'p', count: 2 }], 'count[2] does not hold: 2 of 2 used'],
  ])('under %j gives: %s', (facts, why) => {
    expect(resultOf(...asking(premium, facts)).why).toBe(why);
  });

  it("ends a permission with the subject's last membership, or the asset's", () => {
    const endOf = (...facts: object[]) => {
      const [agreement, policy, environment, request] = asking(premium, facts);
      return accpl.permissionEndsMs(agreement, policy, environment, NOW_MS, request);
    };
    const both = [
      { ...gold, until: '2027-01-31' },
      { group: 'staff', member: 'Ann', until: '2027-02-28' },
    ];
    expect(endOf(film, gold)).toBeUndefined();
    expect(endOf(film, ...both)).toBe(Date.parse('2027-03-01'));
    expect(endOf({ ...film, until: '2027-01-14' }, ...both)).toBe(Date.parse('2027-01-15'));
  });
});

describe('a meter', () => {
  const devices = 'distinct[2 device per subject]';
  const tv = { context: { device: 'tv' } };

  it.each([
    [
      'quota[3 every P1D]',
      { used: 1 },
      { quantity: 3 },
      2,
      true,
      '1 of 3 used, and 3 asked for (the period ends at 2027-01-11T00:00:00Z)',
    ],
    ['atOnce[2]', { used: 3 }, {}, 0, true, '3 of 2 seats taken'],
    [devices, { used: 2 }, tv, 0, true, '2 of 2 used, and the device "tv" is not among them'],
    [devices, { used: 2 }, {}, 0, undefined, "the request's context has no device"],
    [
      'quota[9 per device]',
      { used: 0 },
      { context: { device: 7 } },
      0,
      undefined,
      'device is 7, which is not a string',
    ],
  ])('%s at %j refuses %j', (meter, reading, more, remaining, usedUp, detail) => {
    const asked = asking(plan(`and[lease[P1D], ${meter}] =>_p play`), [{ meter, policy: 'p', ...reading }], more);
    expect(resultOf(...asked)).toEqual({
      policy: 'p',
      answer: 'Unregulated',
      why: `${meter} does not hold: ${detail}`,
      usedUp,
    });
    expect(accpl.remainingUses(...asked)).toBe(remaining);
  });

  it('lets a value that it already has through, in any quantity', () => {
    const asked = asking(plan(`${devices} =>_p play`), [{ meter: devices, policy: 'p', used: 2, hasValue: true }], {
      ...tv,
      quantity: 9,
    });
    expect([resultOf(...asked).answer, accpl.remainingUses(...asked)]).toEqual(['Permitted', null]);
  });

  it("is reported as it stands, as charged, and where it blocks, with the set's first", () => {
    const agreement = plan(
      `and[lease[PT1H], atOnce[4], ${devices}, quota[1 per region]] =>_p play`,
      undefined,
      'quota[3 every P1D]',
    );
    const asked = asking(agreement, [{ meter: 'quota[3 every P1D]', used: 2 }], { ...tv, quantity: 2 });
    const report = (mode: Parameters<typeof accpl.meterLimits>[5]) =>
      accpl.meterLimits(...asked, mode).map(({ used, resetsAt }) => [used, resetsAt]);
    const midnight = '2027-01-11T00:00:00.000Z';
    expect(report('standing')).toEqual([
      [2, midnight],
      [0, null],
      [0, null],
    ]);
    expect(report('charged')).toEqual([
      [4, midnight],
      [2, '2027-01-10T13:00:00.000Z'],
      [1, null],
    ]);
    expect(accpl.meterLimits(...asked, 'blocking')).toEqual([
      { policy: null, constraint: 'quota[3 every P1D]', limit: 3, used: 2, resetsAt: midnight },
    ]);
  });

  it('has an identity that stored keys can rely on', () => {
    const [meter] = accpl.parsePrerequisite(
      'distinct[5 device per {subject, asset} every P1Y anchor 2027-01-31T00:00+01:00]',
    );
    expect(accpl.meterIdentity(meter as accpl.Meter, 'p')).toBe(
      '["p","distinct","device",["asset","subject"],[12,"months",1801350000000,3600000]]',
    );
  });

  it.each([
    ['quota[1 per {a, b} every P1W]', 'quota[2 per {b, a} every P7D anchor 2001-01-01]', 0],
    ['quota[1 every P1Y]', 'quota[1 every P12M]', 0],
    ['quota[1 every P1M]', 'quota[1 every P30D]', 1],
    ['quota[1 every P1D]', 'quota[1 every P1D anchor 2001-01-01T01:00+01:00]', 1],
    ['distinct[1 a]', 'and[distinct[1 b], distinct[2 b]]', 1],
  ])('amended from %s to %s gets %i warnings', (before, after, warnings) => {
    expect(accpl.meterWarnings(plan(`${before} =>_p play`), plan(`${after} =>_p play`))).toHaveLength(warnings);
  });

  it('takes one reading at most', () => {
    const twice = [
      { meter: 'quota[1 every P1W]', used: 1 },
      { meter: 'quota[2 every P7D]', used: 0 },
    ];
    expect(errorOf(() => accpl.factsFromJson(twice))?.field).toBe('facts[1]');
    expect(errorOf(() => accpl.factsFromJson([{ meter: 'count[1]', used: 1 }]))?.field).toBe('facts[0].meter');
  });
});

describe('a lease', () => {
  const loan = 'and[lease[P21D], not[holds[loan]]] =>_loan play';
  const held = { subject: 'Ann', holds: 'loan', until: '2027-01-20' };

  it('under not[holds[…]] of its own policy is granted once in a row', () => {
    expect(accpl.remainingUses(...asking(plan(loan)))).toBe(1);
    expect(resultOf(...asking(plan(loan), [], { quantity: 2 }))).toEqual({
      policy: 'loan',
      answer: 'Unregulated',
      why: expect.stringContaining('but would after the first'),
    });
    expect(accpl.remainingUses(...asking(plan(`and[${loan}, not[holds[loan]] =>_other play]`)))).toBeNull();
  });

  it('bounds a permission that rests on it', () => {
    const [agreement, policy, environment, request] = asking(plan(`and[${loan}, holds[loan] =>_read play]`), [held]);
    expect(accpl.permissionEndsMs(agreement, policy, environment, NOW_MS, request)).toBe(Date.parse('2027-01-21'));
  });

  it('is renewed whatever its own grant used up, but not past a term', () => {
    const spent =
      'and[lease[P1D], not[holds[loan]], count[0], not[Ann<count[9]>], quota[0 per device], atOnce[0]] =>_loan play';
    expect(accpl.renewalFailure(...asking(plan(spent), [held]))).toBeUndefined();
    expect(accpl.renewalFailure(...asking(plan(spent, undefined, 'until[2027-01-01]')))).toMatch(
      /^until\[.*the time is [^;]*$/,
    );
  });
});

it.each([
  ['true =>_p play', 'group[gold] about film'],
  ['true =>_p play', 'Ann about collection[film]'],
  ['quota[9] =>_p play', undefined],
  ['and[lease[P1D], not[holds[p]]] =>_p play', undefined],
])('an environment with only the required methods never permits %s for %s', (policy, head) => {
  const [agreement, last, environment, request] = asking(plan(policy, head));
  const older = { ...environment, memberUntilMs: undefined, bucketUse: undefined, heldUntilMs: undefined };
  expect(resultOf(agreement, last, older, request, NOW_MS)).toEqual({
    policy: 'p',
    answer: 'Unregulated',
    why: expect.any(String),
  });
});
