import { describe, expect, it } from 'vitest';
import { parseAgreement } from '../index.js';
import { Budget } from './budget.js';
import { findConflictWithin } from './conflict.js';
import { diff, findConflict, lint } from './index.js';
import { deal, numbered } from './testing/agreements.js';

const PLAY = 'true -> true =>_p play';
const about = (target: string, audience = 'group[gold]') =>
  parseAgreement(`agreement for ${audience} about ${target} with ${PLAY}.`);

describe('the conflict check', () => {
  const exclusive = deal('Ann', 'true |-> true =>_p play');

  it("takes a group to hold anyone, and a collection to hold the exclusive deal's asset", () => {
    expect(findConflict(exclusive, about('collection[films]'))).toEqual({
      kind: 'conflict',
      request: { subject: 'someone-else', action: 'play', asset: 'film' },
      facts: [
        { group: 'gold', member: 'someone-else' },
        { collection: 'films', member: 'film' },
      ],
    });
    expect(findConflict(exclusive, about('collection[films]', 'Ann')).kind).toBe('none');
  });

  it('does not take a collection in a file for the asset of the same name', () => {
    expect(lint([exclusive, about('collection[film]')])).toEqual([]);
  });

  it('gives a request the keys that a meter needs', () => {
    expect(findConflict(exclusive, deal('*', 'true -> distinct[1 device] =>_p play'))).toMatchObject({
      request: { context: { device: 'other' } },
    });
  });

  it('spends no steps on deals for other terms or territories, so 700 are linted in full', () => {
    const deals = numbered('T', 70).flatMap((territory) =>
      numbered('203', 10).map((year) =>
        deal(
          territory + year,
          `and[oneOf[territory, ${territory}], from[${year}-01-01], until[${year}-12-31]] |-> true =>_p play`,
        ),
      ),
    );
    expect(new Set(deals.slice(1).map((other) => findConflictWithin(deals[0]!, other, new Budget(0)).kind))).toEqual(
      new Set(['none']),
    );
    expect(lint(deals)).toEqual([]);
  });
});

describe('lint', () => {
  it.each([
    ['group[gold]', 'paid[5 EUR] -> within[P1D] =>_p play', ['shared_by_group', 'shared_by_group']],
    ['Ann', 'paid[5 EUR] -> within[P1D] =>_p play', []],
    ['Ann', 'not[oneOf[territory, {US, gb}]] -> oneOf[country, Fra] =>_p play', ['lower_case_code', 'lower_case_code']],
    ['Ann', 'oneOf[spatial, {GB, europe}] -> oneOf[language, en] =>_p play', []],
    ['*', 'true -> distinct[0 asset] =>_p play', ['never_permits']],
    ['*', 'true -> and[atMost[device, 3], distinct[5 device]] =>_p play', ['never_permits']],
    ['*', 'lease[P1D] -> and[holds[q] =>_p play, holds[p] =>_q read]', ['never_permits', 'never_permits']],
    ['*', 'true -> and[quota[5 every P1W], quota[3 every P7D]] =>_p play', ['no_effect']],
    ['*', 'lease[P1D] -> and[not[holds[p]] =>_p play, not[holds[p]] =>_several play]', []],
  ])('for %s with %s finds %j', (audience, terms, types) => {
    expect(lint([deal(audience, terms)]).map(({ type }) => type)).toEqual(types);
  });

  it.each([
    ['quota[5 per month]', 'a period is written with every'],
    ['distinct[5 asset per {subject, P30D}]', 'a period is written with every'],
    ['and[lease[P1D], atOnce[2 per Subject]]', 'write subject'],
    ['distinct[5 assets per subject]', 'write asset'],
    ['distinct[5 device per {subject, device}]', 'only ever sees one value'],
    ['distinct[5 day per {subject, household}]', undefined],
  ])('doubts the keys of %s: %s', (meter, advice) => {
    expect(lint([deal('*', `true -> ${meter} =>_p play`)])).toMatchObject(
      advice ? [{ type: 'doubtful_key', policy: 'p', detail: expect.stringContaining(advice) }] : [],
    );
  });
});

describe('diff', () => {
  const metered = (terms: string) => deal('*', `true -> ${terms} =>_p play`);

  it.each([
    ['quota[5 every P1W]', 'quota[5 every P7D]', 'equivalent'],
    ['quota[5 every P1W]', 'quota[5 every P1D]', 'both'],
    ['distinct[0 asset]', 'count[0]', 'narrower'],
    ['lease[P1W]', 'lease[P7D max P1W]', 'equivalent'],
    ['lease[P1W]', 'lease[P1W max forever]', 'unknown'],
  ])('from %s to %s is %s', (before, after, relation) => {
    expect(diff(metered(before), metered(after)).relation).toBe(relation);
  });

  it("shows a raised limit with the bucket's reading", () => {
    expect(diff(metered('quota[5]'), metered('quota[9]'))).toMatchObject({
      relation: 'wider',
      wider: { facts: [{ meter: expect.stringMatching(/^quota/), policy: 'p', used: 5 }] },
    });
  });

  it('tells a collection from an asset of the same name', () => {
    expect(diff(about('collection[film]'), about('film')).relation).toBe('both');
    expect(diff(about('collection[film]'), about('collection[film]', '*')).relation).toBe('wider');
  });
});
