import { describe, expect, it } from 'vitest';
import { parseAgreement } from '../index.js';
import { Budget } from './budget.js';
import { findConflictWithin } from './conflict.js';
import { cautionsOf, diff, findConflict, lint } from './index.js';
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
    ['quota[5 per subjct]', 'write subject'],
    ['distinct[5 aset per subject]', 'write asset'],
    ['quota[5 per action]', 'not its action'],
    ['not[oneOf[asset, {trailer}]]', 'not its asset, and never holds unless'],
    ['oneOf[Subject, {Ann}]', 'not its subject'],
    ['atMost[quantity, 5]', 'not its quantity'],
    ['and[oneOf[auction, {a}], atMost[quality, 5], quota[5 per {project, object}]]', undefined],
    ['distinct[5 day per {subject, household}]', undefined],
  ])('doubts the keys of %s: %s', (meter, advice) => {
    expect(lint([deal('*', `true -> ${meter} =>_p play`)])).toMatchObject(
      advice ? [{ type: 'doubtful_key', policy: 'p', detail: expect.stringContaining(advice) }] : [],
    );
  });
});

describe('cautions', () => {
  const known = { group: new Set(['suspended']), collection: new Set(['films']) };
  it.each([
    ['group[gold] about film with true -> count[5]', ['shared_count']],
    ['* about film with count[5] -> true', ['shared_count']],
    ['group[gold] about film with true -> and[count[26], atOnce[1], lease[P21D]]', []],
    ['{Ann, Ben} about collection[films] with not[Ben] -> count[5]', []],
    ['* about film with not[suspended] -> {Ann, suspended}<count[1]>', ['names_group', 'names_group']],
    ['group[gold] about film with true -> gold', ['names_group']],
    ['suspended about films with true -> true', ['names_group', 'names_collection']],
  ])('for %s are %j', (text, types) => {
    const cautions = [...cautionsOf(parseAgreement(`agreement for ${text} =>_p play.`), known)];
    expect(cautions.map(({ type }) => type)).toEqual(types);
  });
});

describe('diff', () => {
  const metered = (terms: string) => deal('*', `true -> ${terms} =>_p play`);

  it.each([
    ['quota[5 every P1W]', 'quota[5 every P7D]', 'equivalent'],
    ['quota[5 every P1W]', 'quota[5 every P1D]', 'both'],
    ['distinct[0 asset]', 'count[0]', 'narrower'],
    ['lease[P1W]', 'lease[P7D max P1W]', 'equivalent'],
    ['lease[P1W]', 'lease[P1W max forever]', 'wider'],
    ['lease[P1W max forever]', 'lease[P1D max forever]', 'narrower'],
    ['lease[P1W]', 'lease[P1D max P2W]', 'both'],
    ['true', 'lease[P1W]', 'both'],
    ['and[count[2], lease[P1W]]', 'and[count[3], lease[P1D]]', 'both'],
    ['and[count[3], lease[P1D]]', 'and[count[2], lease[P1W]]', 'both'],
    ['and[count[2], lease[P1D]]', 'and[count[3], lease[P1W]]', 'wider'],
    ['and[atOnce[1], lease[P1D]]', 'and[atOnce[1], lease[P1W]]', 'both'],
    ['and[not[holds[p]], lease[P1W]]', 'and[not[holds[p]], lease[P1D]]', 'both'],
  ])('from %s to %s is %s', (before, after, relation) => {
    expect(diff(metered(before), metered(after)).relation).toBe(relation);
  });

  const tiers = (limit: number) => `true -> and[and[count[${limit}], lease[P1W]] =>_p play, lease[P1D] =>_q play]`;
  it.each([
    ['lease[P1W] -> true =>_p play', 'true -> lease[P7D] =>_p play', 'equivalent', undefined],
    [tiers(2), tiers(2), 'equivalent', undefined],
    [
      'lease[P1W] -> and[true =>_p play, true =>_q read]',
      'lease[P1D] -> and[true =>_p play, true =>_q read]',
      'narrower',
      ['the set gives lease[P1D] in place of lease[P1W]: it is shorter'],
    ],
    [
      'true -> lease[P1W] =>_p play',
      'true -> lease[P1W] =>_q play',
      'narrower',
      ['policy p is gone, so its open leases can no longer be renewed'],
    ],
    [
      tiers(3),
      tiers(2),
      'narrower',
      ['some grants of policy p now come from policy q, which gives lease[P1D] in place of lease[P1W]: it is shorter'],
    ],
  ])('says what becomes of the leases from %s to %s', (before, after, relation, details) => {
    const found = diff(deal('*', before), deal('*', after));
    expect([found.relation, found.leases?.map(({ detail }) => detail)]).toEqual([relation, details]);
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
