import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  describeAgreement,
  environmentOf,
  evaluate,
  type Fact,
  holdsInContext,
  parseAgreement,
  parsePrerequisite,
} from '../index.js';

const NOW = '2027-01-10T00:00:00Z';
const used = (subject: string, count: number, policy = 'p') => ({ subject, policy, count });

/** The result of policy p, which has a sibling q, when Alice asks to play. */
function resultOf(own: string, { set = 'true ->', facts = [] as Fact[], time = NOW, ...asked }: any = {}) {
  const agreement = parseAgreement(
    `agreement for {Alice, Bob} about film with ${set} and[${own} =>_p play, true =>_q print].`,
  );
  const request = { subject: 'Alice', action: 'play', asset: 'film', ...asked };
  return evaluate(agreement, environmentOf(agreement, facts), request, Date.parse(time))[0]!;
}
const permits = (...args: Parameters<typeof resultOf>) => resultOf(...args).answer === 'Permitted';

describe('counts', () => {
  it('share one pool among the subjects, and say how much is used', () => {
    expect(resultOf('count[2]', { facts: [used('Alice', 1), used('Bob', 1)] })).toEqual({
      policy: 'p',
      answer: 'Unregulated',
      why: 'count[2] does not hold: 2 of 2 used',
      usedUp: true,
    });
  });

  it('cover every policy in the set’s prerequisite, and only one in its own', () => {
    const facts = [used('Bob', 1, 'q')];
    expect([permits('count[1]', { facts }), permits('true', { facts, set: 'count[1] ->' })]).toEqual([true, false]);
  });

  it('refuse 3 with 2 left', () => {
    const result = resultOf('count[5]', { facts: [used('Bob', 3)], quantity: 3 });
    expect(result).toMatchObject({ why: 'count[5] does not hold: 3 of 5 used, and 3 asked for', usedUp: true });
  });

  it('by principal are not drawn on by a requester outside it', () => {
    expect(permits('Bob<count[1]>', { quantity: 1_000_000 })).toBe(true);
    expect(permits('Bob<count[1]>', { facts: [used('Bob', 1)] })).toBe(false);
  });

  it('are not called used up where they are negated, or something else fails too', () => {
    expect(resultOf('not[count[1]]')).not.toHaveProperty('usedUp');
    expect(resultOf('count[0]', { set: 'Bob ->' })).not.toHaveProperty('usedUp');
  });
});

it('tells Foo from foo', () => {
  expect(resultOf('true', { subject: 'alice' }).why).toBe("alice is not one of the agreement's subjects");
});

it('keeps a reason short, however long the list in it', () => {
  const crowd = Array.from({ length: 1000 }, (_, index) => `u${index}`).join();
  expect(resultOf(`{${crowd}}`).why).toBe('{u0, u1, u2, u3, u4, … 995 more} does not hold: the requester is Alice');
});

describe('time', () => {
  afterEach(() => vi.unstubAllEnvs());

  it.each(['America/Los_Angeles', 'Asia/Tokyo'])('ends with the UTC day on a server in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    expect(new Date(NOW).getTimezoneOffset()).not.toBe(0);
    expect(permits('until[2027-06-26]', { time: '2027-06-26T23:59:59.999Z' })).toBe(true);
    expect(permits('until[2027-06-26]', { time: '2027-06-27T00:00:00Z' })).toBe(false);
  });

  it('starts at the very moment of from', () => {
    expect(permits('from[2027-01-10]')).toBe(true);
    expect(permits('from[2027-01-10]', { time: '2027-01-09T23:59:59.999Z' })).toBe(false);
  });

  it('runs from the earliest clock in scope', () => {
    const facts = [
      { policy: 'q', startedAt: '2027-01-08T00:00:00Z' },
      { policy: 'p', startedAt: '2027-01-09T00:00:00Z' },
    ];
    expect(permits('within[PT48H]', { facts })).toBe(true);
    expect(resultOf('true', { facts, set: 'within[PT48H] ->' }).why).toBe(
      'within[PT48H] does not hold: the clock started at 2027-01-08T00:00:00Z and ran out at 2027-01-10T00:00:00Z',
    );
  });

  it('starts with the first of several uses', () => {
    expect([permits('within[PT0S]'), permits('within[PT0S]', { quantity: 2 })]).toEqual([true, false]);
  });
});

it('adds payments exactly, and only in their currency', () => {
  const facts = [
    { amount: '0.70', currency: 'EUR' },
    { amount: '0.10', currency: 'EUR' },
    { amount: '9', currency: 'USD' },
  ];
  expect(permits('paid[0.8 EUR]', { facts })).toBe(true);
  expect(resultOf('paid[0.81 EUR]', { facts }).why).toBe('paid[0.81 EUR] does not hold: 0.80 of 0.81 EUR paid');
});

it('takes only the requester’s own attribution', () => {
  const facts = [{ subject: 'Bob', to: 'Acme' }];
  expect(['Alice', 'Bob'].map((subject) => permits('attributed[Acme]', { facts, subject }))).toEqual([false, true]);
});

describe('context', () => {
  it.each([
    ['oneOf[territory, {GB}]', { territory: 'GB' }, true, false],
    ['oneOf[territory, {GB}]', { territory: 'CA' }, false, true],
    ['oneOf[territory, {GB}]', undefined, false, false],
    ['oneOf[territory, {44}]', { territory: 44 }, false, false],
    ['oneOf[constructor, {x}]', {}, false, false],
    ['atMost[resolution, 1080]', { resolution: 1080 }, true, false],
    ['atMost[resolution, 1080]', { resolution: 1081 }, false, true],
    ['atMost[resolution, 1080]', { resolution: '720' }, false, false],
    ['atLeast[age, 18]', { age: 18 }, true, false],
    ['atLeast[age, 18]', { age: 17.9 }, false, true],
  ])('%s in %j: %s, and negated: %s', (text, context, plain, negated) => {
    const forms = [text, `not[${text}]`];
    expect(forms.map((form) => permits(form, { context }))).toEqual([plain, negated]);
    expect(forms.map((form) => holdsInContext(parsePrerequisite(form), context))).toEqual([plain, negated]);
  });
});

describe('an exclusive set', () => {
  it.each([
    ['count[0]', undefined, 'NotPermitted'],
    ['paid[1 EUR]', undefined, 'NotPermitted'],
    ['not[within[PT1H]]', undefined, 'NotPermitted'],
    ['until[2027-01-10]', undefined, 'NotPermitted'],
    ['until[2027-01-09]', undefined, 'Unregulated'],
    ['not[from[2027-01-01]]', undefined, 'Unregulated'],
    ['oneOf[territory, {GB}]', { territory: 'GB' }, 'NotPermitted'],
    ['oneOf[territory, {GB}]', { territory: 'CA' }, 'Unregulated'],
    ['oneOf[territory, {GB}]', undefined, 'NotPermitted'],
    ['not[oneOf[territory, {GB}]]', { territory: 1 }, 'NotPermitted'],
  ])('with %s answers an outsider in %j with %s', (constraint, context, answer) => {
    expect(resultOf('true', { set: `${constraint} |->`, subject: 'Eve', context }).answer).toBe(answer);
  });

  it('is not lifted by a policy’s own prerequisite', () => {
    expect(resultOf('until[2020-01-01]', { set: 'true |->', subject: 'Eve' }).answer).toBe('NotPermitted');
  });
});

it('reads an agreement back in plain English', () => {
  const text =
    'agreement for {Alice, Bob} about film with oneOf[territory, {GB, IE}] |-> and[not[Bob], count[2], within[PT48H]] =>_p play.';
  expect(describeAgreement(parseAgreement(text))).toEqual([
    'Under policy p, Alice and Bob may play film if the requester is not Bob, fewer than 2 uses have been made in all and it is within 48 hours of the first use.',
    'This applies only if territory is GB or IE.',
    'It is exclusive: nobody else may play film if territory is GB or IE.',
  ]);
});
