import { describe, expect, it } from 'vitest';
import { imported, is, pay, permits, permitting, policy, prerequisites, refusal, rule } from './testing/documents.js';

const gold = is('tier', 'eq', 'gold');
const silver = is('tier', 'eq', 'silver');
const twice = is('count', 'lteq', 2);

describe('a constraint', () => {
  it.each([
    [is('dateTime', 'lt', '2027-03-01'), 'until[2027-03-01T00:00:00Z]'],
    [is('dateTime', 'lteq', '2027-03-01'), 'until[2027-03-02T00:00:00Z]'],
    [is('dateTime', 'gteq', '2027-03-01'), 'from[2027-03-01T00:00:00Z]'],
    [is('dateTime', 'gt', '2027-03-01'), 'from[2027-03-02T00:00:00Z]'],
    [is('dateTime', 'eq', '2027-03-01'), 'and[from[2027-03-01T00:00:00Z], until[2027-03-02T00:00:00Z]]'],
    [is('dateTime', 'lt', '2027-03-01+02:00'), 'until[2027-02-28T22:00:00Z]'],
    [is('dateTime', 'lteq', '2027-03-01T06:00Z'), 'until[2027-03-01T06:00:00.001Z]'],
    [is('dateTime', 'gteq', '2027-03-01T06:00:00.0004Z'), 'from[2027-03-01T06:00:00.001Z]'],
    [is('dateTime', 'lteq', '9999-12-31'), 'until[9999-12-31T23:59:59.999Z]'],
    [twice, 'count[2]'],
    [is('spatial', 'neq', 'GB'), 'not[oneOf[spatial, {GB}]]'],
    [is('spatial', 'odrl:neg', 'GB'), 'not[oneOf[spatial, {GB}]]'],
    [is('spatial', 'isNoneOf', { '@list': ['US', 'GB'] }), 'not[oneOf[spatial, {GB, US}]]'],
    [is('industry', 'eq', 'press'), 'oneOf[industry, {press}]'],
    [is('foaf:age', 'gteq', '18'), 'atLeast[age, 18]'],
    [is('resolution', 'lt', 1080), 'not[atLeast[resolution, 1080]]'],
    [is('resolution', 'eq', 1080), 'and[atLeast[resolution, 1080], atMost[resolution, 1080]]'],
    [{ and: [gold, twice] }, 'and[count[2], oneOf[tier, {gold}]]'],
  ])('%j becomes %s', async (constraint, expected) => {
    expect(await prerequisites(permitting({ constraint }))).toEqual([expected]);
  });

  it.each([
    [is('count', 'lt', 2), 'read both ways'],
    [is('count', 'eq', 2), 'read both ways'],
    [is('count', 'lteq', 2.5), 'not a whole number'],
    [is('count', 'lteq', [2, 9]), 'takes one value'],
    [is('count', 'lteq', 2, { status: 1 }), 'status cannot be translated'],
    [is('count', 'lteq', 2, { unit: 'pages' }), 'with the unit "pages"'],
    [is('Count', 'lteq', 2), '"Count" has no exact counterpart'],
    [is('meteredTime', 'eq', 'PT1H'), '"meteredTime" has no exact counterpart'],
    [is('odrl:cuont', 'lteq', 2), 'not an ODRL operand'],
    [is('dateTime', 'gte', '2027-03-01'), '"gte" is not an ODRL operator'],
    [is('dateTime', 'lt', '2027-02-30'), 'not a date or time that exists'],
    [is('dateTime', 'lt', '2027-03-01T06:00'), '--time-zone'],
    [is('spatial', 'isPartOf', 'EU'), '"isPartOf" has no counterpart'],
    [is('spatial', 'isNoneOf', 'GB,US'), 'one value or several'],
    [is('spatial', 'isNoneOf', { uid: 'urn:eu', '@reverse': { partOf: 'urn:fr' } }), 'names a set'],
    [is('spatial', 'isNoneOf', []), 'has no rightOperand'],
    [is('resolution', 'lteq', 'HD'), 'needs a number'],
    [is('resolution', 'lteq', '1.00000000000000000001'), 'more digits'],
    [[is('urn:a:level', 'eq', 'x'), is('urn:b:level', 'eq', 'x')], 'would stand for both'],
    [{ leftOperand: 'spatial', operator: 'eq', rightOperandReference: 'urn:list' }, 'nothing is fetched'],
    [{ xone: [gold, silver] }, 'xone'],
    [{ andSequence: [gold, silver] }, 'andSequence'],
    [{ or: [] }, 'has no leftOperand'],
    [[twice, { or: [gold, silver] }], 'or cannot be translated with a count'],
    [{ uid: 'urn:loop', and: ['urn:loop'].map((uid) => ({ uid })) }, 'contains itself'],
    ['urn:elsewhere', 'is not defined in the document'],
  ])('%j is refused: %s', async (constraint, cause) => {
    expect(await refusal(permitting({ constraint }))).toContain(cause);
  });

  it('gives one agreement for each branch of an or', async () => {
    const branches = await prerequisites(permitting({ constraint: { or: [silver, gold] } }));
    expect(branches).toEqual(['oneOf[tier, {gold}]', 'oneOf[tier, {silver}]']);
  });

  it('compares a number as a number', async () => {
    const { agreements } = await imported(permitting({ constraint: is('version', 'isNoneOf', [4, 2]) }));
    const passing = [1, 2, 3, 4, 5, '2.0'].filter((version) => permits(agreements, { context: { version } }));
    expect(passing).toEqual([1, 3, 5]);
  });

  it('reads a time with no zone in the given one, unless the clocks skip or repeat it', async () => {
    const until = (time: string) => permitting({ constraint: is('dateTime', 'lt', time) });
    const paris = { timeZone: 'Europe/Paris' };
    expect(await prerequisites(until('2027-07-01T12:00'), paris)).toEqual(['until[2027-07-01T10:00:00Z]']);
    expect(await prerequisites(until('2027-07-01T12:00'), { timeZone: '-03:30' })).toEqual([
      'until[2027-07-01T15:30:00Z]',
    ]);
    expect(await refusal(until('2027-03-28T02:30'), paris)).toContain('skip or repeat');
    expect(await refusal(until('2027-10-31T02:30'), paris)).toContain('skip or repeat');
    expect(await refusal(until('2027-07-01'), { timeZone: 'Mars' })).toContain('--time-zone "Mars"');
  });

  it('on the policy holds for every permission', async () => {
    const permission = [rule(), rule({ action: 'read' })];
    expect(await prerequisites(policy({ permission, constraint: gold }))).toEqual(Array(2).fill('oneOf[tier, {gold}]'));
    expect(await refusal(policy({ permission, constraint: twice }))).toContain('cannot be shared');
  });

  it('keeps one count for an action and those that it includes', async () => {
    const action = { 'rdf:value': { '@id': 'odrl:play' }, refinement: twice };
    const { agreements } = await imported(permitting({ action }));
    const facts = [{ subject: 'ann', policy: 'play', count: 2 }];
    expect([permits(agreements, { action: 'display' }), permits(agreements, { action: 'display', facts })]).toEqual([
      true,
      false,
    ]);
    expect(await refusal(permitting({ action: [action, 'print'] }))).toContain('a count cannot be shared');
  });
});

describe('a duty', () => {
  it.each([
    [pay('4.99', 'http://dbpedia.org/resource/Euro'), 'paid[4.99 EUR]'],
    [[pay('5'), pay('3.50'), pay('1', 'USD')], 'and[paid[1 USD], paid[8.50 EUR]]'],
    [{ ...pay('5'), constraint: is('event', 'lt', { uid: 'odrl:policyUsage' }) }, 'paid[5 EUR]'],
    [{ action: 'attribute', attributedParty: 'Acme' }, 'attributed[Acme]'],
  ])('%j becomes %s', async (duty, expected) => {
    expect(await prerequisites(permitting({ duty }))).toEqual([expected]);
  });

  it.each([
    [{ action: 'compensate' }, 'needs a payAmount'],
    [pay('5', 'http://dbpedia.org/resource/Doubloon'), 'ISO 4217'],
    [{ ...pay('5'), constraint: is('timeInterval', 'eq', 'P30D') }, '"timeInterval"'],
    [{ ...pay('5'), assignee: 'bob' }, "the duty's assignee"],
    [{ ...pay('5'), consequence: pay('9') }, 'consequence'],
    [{ action: 'attribute' }, 'needs an attributedParty'],
    [{ action: 'inform' }, 'a duty to inform'],
  ])('%j is refused: %s', async (duty, cause) => {
    expect(await refusal(permitting({ duty }))).toContain(cause);
  });

  it("never lets one assignee's payment count for another", async () => {
    const { agreements } = await imported(permitting({ assignee: ['ann', 'bob'], duty: pay('5') }));
    expect(agreements.map(({ subjects }) => subjects)).toEqual([['ann'], ['bob']]);
  });
});
