import { describe, expect, it } from 'vitest';
import { entitlementsOf, type EntitlementQuestion } from '../index.js';
import { at, given, granted, issued, joined, request, revoked } from '../testing/given.js';

const plays = (prerequisite: string, about = 'x') =>
  issued(`agreement a for {Alice, Bob} about ${about} with true -> ${prerequisite} =>_p play.`);
const deal = (prerequisite: string, action = 'play') =>
  issued(`agreement deal for Carol about x with ${prerequisite} |-> true =>_p ${action}.`);
const played = (subject = 'Alice', asset = 'x') => granted(subject, 'play', asset);

function ofAlice({ ledger }: ReturnType<typeof given>, more: Partial<EntitlementQuestion> = {}) {
  return entitlementsOf(ledger.state, ledger.state.agreement('a')!, { subject: 'Alice', nowMs: ledger.nowMs, ...more });
}

it.each([
  ['nothing stands in the way', 'available', null, [plays('true')]],
  ['some of a count is left', 'available', 2, [plays('count[3]'), played('Bob')]],
  ["another's count is used up", 'available', 1, [plays('quota[1 per subject]'), played('Bob')]],
  ['a period has turned', 'available', 1, [plays('quota[1 every P1D]'), played(), at('2027-01-02')]],
  ['a clock has not started', 'available', null, [plays('within[PT1H]'), at('2030-01-01')]],
  ['a full distinct holds this asset', 'available', null, [plays('distinct[1 asset]'), played()]],
  ['a deal is for another action', 'available', null, [plays('true'), deal('true', 'print')]],
  ['its end has come', 'ended', 0, [plays('until[2027-01-01T00:00:00Z]')]],
  ['its clock has run out', 'ended', 0, [plays('and[within[PT1H], count[1]]'), played(), at('2027-01-01T01:00:00Z')]],
  ['it closes before it opens', 'ended', 0, [plays('and[from[2029-01-01], until[2028-01-01]]')]],
  ['it has not opened', 'upcoming', 5, [plays('and[from[2028-01-01], count[5]]'), deal('true')]],
  ['a negated end has not passed', 'upcoming', null, [plays('not[until[2028-01-01]]')]],
  ['its count is gone', 'used_up', 0, [plays('count[1]'), played('Bob'), deal('true')]],
  ['its seats are taken', 'used_up', 0, [plays('and[lease[PT1H], atOnce[1]]'), played('Bob')]],
  ['another holds the exclusive right', 'excluded', null, [plays('paid[1 EUR]'), deal('true')]],
  ['a deal is for one territory', 'conditional', null, [plays('true'), deal('oneOf[territory, {GB}]')]],
  ['it awaits a payment', 'conditional', 3, [plays('and[paid[1 EUR], count[3]]')]],
  ['it awaits an attribution', 'conditional', null, [plays('attributed[Acme]')]],
  ['it reads the context', 'conditional', null, [plays('not[oneOf[territory, {GB}]]')]],
  ['a meter is kept by device', 'conditional', null, [plays('quota[2 per device]')]],
  ['a meter counts devices', 'conditional', null, [plays('distinct[2 device per subject]')]],
])('where %s, a policy is %s', (_, state, remaining, steps) => {
  expect(ofAlice(given(...steps))).toMatchObject([{ state, remaining }]);
});

it.each([
  ['a principal leaves the subject out', [plays('Bob')]],
  ['a negated principal names them', [plays('not[Alice]')]],
  ['the agreement is revoked', [plays('true'), revoked('a')]],
  [
    'their membership has ended',
    [
      issued('agreement for group[g] about x with true -> true =>_p play.'),
      joined('group', 'g', 'Alice', '2027-01-01'),
    ],
  ],
])('where %s, it is not listed', (_, steps) => {
  expect(ofAlice(given(...steps))).toEqual([]);
});

describe('a policy that waits on a lease', () => {
  const rental = (about = 'x') =>
    issued(`agreement for Alice about ${about} with true -> and[
      and[until[2027-02-01T00:00:00Z], count[1], lease[PT48H]] =>_start start, holds[start] =>_watch play].`);
  const started = granted('Alice', 'start', 'x');

  it.each([
    ['before it starts', ['available', 'conditional'], []],
    ['while it runs', ['used_up', 'available'], [started]],
    ['once it has run', ['used_up', 'used_up'], [started, at('2027-01-03')]],
    ['if it never started', ['ended', 'ended'], [at('2027-02-01')]],
    ['when it started at the last moment', ['ended', 'available'], [at('2027-01-31'), started, at('2027-02-01')]],
  ])('%s', (_, states, steps) => {
    expect(ofAlice(given(rental(), ...steps)).map(({ state }) => state)).toEqual(states);
  });

  it('ends with that lease', () => {
    expect(ofAlice(given(rental(), started))[1].endsAt).toBe('2027-01-03T00:00:00.000Z');
  });

  it('turns on the asset, under a collection', () => {
    const history = given(
      rental('collection[c]'),
      joined('collection', 'c', 'x'),
      joined('collection', 'c', 'y'),
      started,
    );
    const stateOn = (more: object) => ofAlice(history, more)[1]?.state;
    expect(stateOn({ held: [{ agreement: 'a', policy: 'start' }] })).toBe('conditional');
    expect(['x', 'y', 'z'].map((asset) => stateOn({ asset }))).toEqual(['available', 'used_up', undefined]);
  });
});

it('a used-up paywall still opens what was read', () => {
  const members = ['x', 'y'].map((asset) => joined('collection', 'c', asset));
  const history = given(plays('distinct[1 asset per subject every P1M]', 'collection[c]'), ...members, played());
  const limits = [{ limit: 1, used: 1, resetsAt: '2027-02-01T00:00:00.000Z' }];
  expect([undefined, 'x', 'y'].flatMap((asset) => ofAlice(history, { asset }))).toMatchObject([
    { state: 'conditional', asset: 'c', collection: true, limits },
    { state: 'available', limits },
    { state: 'used_up', limits },
  ]);
});

it('a state never contradicts a request, under any two constraints', () => {
  const constraints = [
    ...['count[1]', 'not[count[1]]', 'Alice<count[2]>', 'Bob<count[1]>', 'not[Alice<count[1]>]', 'quota[1 every P1D]'],
    ...[
      'quota[0 per device]',
      'quota[2 per {subject, asset}]',
      'distinct[1 subject]',
      'distinct[1 device]',
      'atOnce[1]',
    ],
    ...['from[2027-01-02]', 'until[2027-01-01]', 'within[PT1H]', 'paid[1 EUR]', 'oneOf[device, {tv}]', 'not[holds[p]]'],
  ];
  const onTv = (subject: string) => request(subject, 'play', 'x', { context: { device: 'tv' } });
  const seen = new Set();
  for (const [index, first] of constraints.entries()) {
    for (const second of constraints.slice(index + 1)) {
      const history = given(plays(`and[lease[PT2H], ${first}, ${second}]`));
      for (const next of ['Bob', 'Alice', 'Alice', 'Bob', 'Alice']) {
        const [{ state, remaining }] = ofAlice(history);
        const label = `${first}, ${second} after ${history.ledger.events.length} events is ${state}`;
        const { charged } = history.when(request('Alice', 'play', 'x')).decision;
        if (state === 'available') expect(charged?.remaining, label).toBe(remaining && remaining - 1);
        else expect(charged, label).toBeNull();
        if (state !== 'conditional') expect(history.when(onTv('Alice')).decision.granted, label).toBe(!!charged);
        seen.add(state);
        history.ledger.request(onTv(next));
        if (history.ledger.events.length === 4) at('2027-01-02')(history.ledger);
      }
    }
  }
  expect(seen.size).toBe(5);
});

describe('endsAt', () => {
  const END = '2027-03-01T00:00:00.250Z';
  const plan = (who: string) => issued(`agreement for ${who} about x with true -> true =>_p play.`);
  const endsOf = (history: ReturnType<typeof given>) => {
    const { decision } = history.when(request('Alice', 'play', 'x'));
    return { listed: ofAlice(history, { asset: 'x' })[0].endsAt, granted: decision.granted && decision.endsAt };
  };

  it.each([
    ['nothing', null, [plays('count[5]')]],
    ['an until', END, [plays(`until[${END}]`)]],
    ['a negated from', END, [plays(`not[from[${END}]]`)]],
    ['a running clock', END, [plays('within[P59D]'), at('2027-01-01T00:00:00.250Z'), played(), at('2027-02-01')]],
    ['a coming deal', END, [plays('until[2028-01-01]'), deal(`from[${END}]`)]],
    ['no deal that is over', null, [plays('true'), deal('until[2026-01-01]')]],
    ["the asset's membership", END, [plays('true', 'collection[c]'), joined('collection', 'c', 'x', END)]],
    [
      "the subject's last membership",
      END,
      [plan('{group[g], group[h]}'), joined('group', 'g', 'Alice', '2027-02-01'), joined('group', 'h', 'Alice', END)],
    ],
    ['no membership of a listed subject', null, [plan('{Alice, group[g]}'), joined('group', 'g', 'Alice', END)]],
  ])('follows %s, unrounded, in a list and on a grant', (_, end, steps) => {
    expect(endsOf(given(...steps))).toEqual({ listed: end, granted: end });
  });

  it.each(['within[PT48H]', 'lease[PT48H]'])('under %s starts only with a grant', (prerequisite) => {
    expect(endsOf(given(plays(prerequisite)))).toEqual({ listed: null, granted: '2027-01-03T00:00:00.000Z' });
  });
});
