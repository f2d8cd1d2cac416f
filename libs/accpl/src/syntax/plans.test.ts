import { describe, expect, it } from 'vitest';
import {
  agreementFromJson,
  describeAgreement,
  parseAgreement,
  parsePrerequisite,
  printPrerequisite,
  tokenize,
} from '../index.js';
import { errorOf } from '../testing/any-agreement.js';

const plan = (head: string, terms = 'true -> true =>_p play') => `agreement for ${head} with ${terms}.`;
const withTerm = (term: string) => plan('a about b', `true -> ${term} =>_p play`);
const json = (fields: object, ...prerequisite: object[]) => ({
  subjects: ['a'],
  asset: 'b',
  policies: [{ id: 'p', action: 'play', prerequisite }],
  ...fields,
});

describe('a plan', () => {
  it.each([
    ['group[gold] about b', { subjects: undefined, groups: ['gold'] }],
    ['{GROUP[gold], a, group[gold]} about b', { groups: ['gold'] }],
    ['a and group[gold] about b', { groups: ['gold'] }],
    ['* about collection[b]', { subjects: [], anyone: true, collection: true }],
    ['{group, "*"} about collection', { subjects: ['group', '*'], asset: 'collection' }],
  ])('for %s is the same as its JSON', (head, fields) => {
    expect(parseAgreement(plan(head))).toStrictEqual(agreementFromJson(json(fields)));
  });

  it('leaves out the fields that it does not use', () => {
    const read = agreementFromJson(json({ groups: [], anyone: false, collection: false }));
    expect(Object.keys(read)).toEqual(['subjects', 'asset', 'exclusive', 'prerequisite', 'policies']);
  });

  it.each([
    ['Quota[1 PER {b, a, b} Every p1m]', 'quota[1 per {b, a} every P1M]'],
    ['quota[1 every P1M anchor 2027-01-31]', 'quota[1 every P1M anchor 2027-01-31T00:00:00Z]'],
    ['quota[1 every P1M anchor 2027-01-31 00:00-0530]', 'quota[1 every P1M anchor 2027-01-31T00:00:00-05:30]'],
    ['quota[1 every P1M anchor 2027-01-31T00:00+00:00]', 'quota[1 every P1M anchor 2027-01-31T00:00:00Z]'],
    ['lease[pt5m MAX Forever]', 'lease[PT5M max forever]'],
    ['and[quota, lease(count[1]), holds]', 'and[quota, lease<count[1]>, holds]'],
  ])('reads %s as %s', (written, normal) => {
    expect(printPrerequisite(parsePrerequisite(written))).toBe(normal);
  });

  it.each([
    [plan('group[g] about b', 'true |-> true =>_p x'), '|->', 'must list its subjects and name one asset'],
    [plan('a about collection[c]', 'true |-> true =>_p x'), '|->', 'must list its subjects and name one asset'],
    [plan('* about b', 'paid[1 EUR] -> true =>_p x'), 'paid', 'one payer would act for everyone'],
    [plan('* about b', 'true -> not[within[P1D]] =>_p x'), 'not', 'one first viewer'],
    [plan('{a, *} about b'), '*', '* stands only after "for", alone'],
    [plan('a about b', 'lease[P1D] -> lease[P2D] =>_p x'), 'lease[P2D]', 'is a second lease'],
    [plan('a about b', 'atOnce[1] -> and[lease[P1D] =>_p x, true =>_q y]'), 'atOnce', 'policy "q" needs a lease'],
    [plan('a about b', 'holds[p] -> lease[P1D] =>_p x'), 'holds', "only in a policy's prerequisite"],
    [withTerm('holds[q]'), 'holds', 'names no policy'],
    [withTerm('not[holds[p]]'), 'not', 'names a policy that has no lease'],
    [withTerm('not[quota[1]]'), 'not', 'cannot be negated'],
    [withTerm('not[lease[P1D]]'), 'not', 'cannot be negated'],
    [withTerm('group[g]'), 'group', 'stands only after "for"'],
    [withTerm('lease[PT0.5S]'), 'PT0', 'at least a second'],
    [withTerm('lease[P2D max P1D]'), 'P1D', 'must not be shorter than the term'],
    [withTerm('lease[forever max P1D]'), 'P1D', 'must not be shorter than the term'],
    [withTerm('quota[1 every PT0S]'), 'PT0S', 'at least a second'],
    [withTerm('quota[1 every P0M]'), 'P0M', 'whole years and months'],
    [withTerm('quota[1 every P1M15D]'), 'P1M15D', 'whole years and months'],
    [withTerm('quota[1 every P1001Y]'), 'P1001Y', 'over the limit of 1000 years'],
    [withTerm('quota[1 every P1M anchor 2027-01-01T00:00]'), '2027', 'needs a time zone'],
    [withTerm('atOnce[100001]'), '100001', 'over the limit of 100000'],
    [withTerm('atOnce[1 every P1D]'), 'every', 'as in atOnce[4 per subject]'],
    [withTerm('distinct[5 per subject]'), 'subject', 'as in distinct[5 device per subject'],
  ])('refuses %s at %s', (text, place, cause) => {
    expect(errorOf(() => parseAgreement(text))).toMatchObject({
      column: text.indexOf(place) + 1,
      message: expect.stringContaining(cause),
    });
  });

  const first = 'policies[0].prerequisite[0]';
  it.each([
    [json({ anyone: true }), 'anyone'],
    [json({ subjects: [], groups: [] }), 'subjects'],
    [json({ collection: 'films' }), 'collection'],
    [json({ groups: ['g'], exclusive: true }), 'exclusive'],
    [json({}, { type: 'atOnce', limit: 1 }), first],
    [json({}, { type: 'atOnce', limit: 1, every: 'P1D' }), `${first}.every`],
    [json({}, { type: 'quota', limit: 1, anchor: '2027-01-01' }), `${first}.anchor`],
    [json({}, { type: 'quota', limit: 1, per: 'subject' }), `${first}.per`],
    [json({}, { type: 'distinct', limit: 1 }), `${first}.of`],
    [json({}, { type: 'lease', term: 'P2D', max: 'P1D' }), `${first}.max`],
    [json({}, { type: 'not', constraint: { type: 'quota', limit: 1 } }), `${first}.constraint`],
  ])('refuses %j, naming %s', (value, field) => {
    expect(errorOf(() => agreementFromJson(value))?.field).toBe(field);
  });

  it('is read back in plain English', () => {
    const terms =
      'lease[PT10M max PT12H] -> and[distinct[5 device per subject every P3M] =>_p play, holds[p] =>_q skip]';
    expect(describeAgreement(parseAgreement(plan('{Ann, group[gold]} about collection[films]', terms)))).toEqual([
      'Under policy p, Ann and any member of the group gold may play anything in the collection films if there would be at most 5 different values of device for each subject in the present period of 3 months.',
      'Under policy q, Ann and any member of the group gold may skip anything in the collection films if the requester holds an open lease on it from policy p.',
      'Every grant is a lease of 10 minutes, which can be renewed up to 12 hours from the grant.',
    ]);
  });

  it.each([
    ['quota[1 every P1Y anchor 2027-01-31]', '1 use in all in the present period of 1 year, counted from 2027-01-31'],
    ['and[lease[P21D], atOnce[4 per {subject, asset}]]', '4 seats taken at once for each subject and asset'],
    ['lease[P21D]', 'a lease of 21 days, which cannot be extended'],
    ['lease[PT5M max forever]', 'which can be renewed without end'],
    [
      'and[lease[forever], not[holds[p]]]',
      'holds no open lease on it from policy p. Each such grant is a lease with no end',
    ],
  ])('says of %s: %s', (term, words) => {
    expect(describeAgreement(parseAgreement(withTerm(term))).join(' ')).toContain(words);
  });

  it("colors a meter's own words only inside it", () => {
    const kinds = tokenize('* quota[1 per a] per').map(({ kind }) => kind);
    expect(kinds.join(' ')).toBe('keyword constraint punctuation number keyword name punctuation name');
  });
});
