import { describe, expect, it } from 'vitest';
import { agreementFromJson, parseAgreements } from '../index.js';
import { lint } from './index.js';
import { deal, numbered, pigeonholes } from './testing/agreements.js';

const details = (terms: string) => lint([deal('{Alice, Bob}', terms)]).map(({ type, detail }) => `${type}: ${detail}`);

describe('lint', () => {
  it.each([
    'true -> and[Alice, count[2]] =>_p print',
    'count[10] -> and[count[5] =>_p print, count[7] =>_q print]',
    'count[10] -> and[count[5] =>_p print, count[5] =>_q print, true =>_r print]',
    'paid[4.99 EUR] -> and[until[2027-01-31], within[PT48H]] =>_p play',
    'true -> and[oneOf[territory, {GB}] =>_p play, not[oneOf[territory, {GB}]] =>_q play, true =>_r play]',
  ])('finds nothing in %s', (terms) => expect(details(terms)).toEqual([]));

  it.each([
    ['true -> count[0] =>_p print', /count\[0\] never holds$/],
    ['true -> and[count[3], Carol] =>_p print', /: Carol never holds for any of the agreement's subjects/],
    [
      'from[2027-02-01] -> and[Alice, until[2027-01-31]] =>_p play',
      /: from\[.*\] and until\[.*\] never hold together$/,
    ],
    ['true -> not[count[1]] =>_p print', /not\[count\[1\]\] holds only after a use/],
    ['not[within[P1D]] -> true =>_p play', /holds only after a use/],
    ['true -> and[atMost[x, 5], oneOf[x, {a}]] =>_p play', /never hold together/],
    ['true -> and[paid[5 EUR], not[paid[4.99 EUR]]] =>_p play', /never hold together/],
  ])('names why nothing is ever permitted by %s', (terms, cause) => {
    expect(details(terms)).toEqual([expect.stringMatching(/^never_permits: policy p /)]);
    expect(details(terms)[0]).toMatch(cause);
  });

  it.each([
    ['true -> and[true =>_p print, Alice =>_q print]', 'the earlier policy p'],
    ['count[3] -> and[count[5] =>_p print, true =>_q print]', 'the earlier policy p'],
    ['true -> and[Alice =>_o print, Bob =>_p print, count[2] =>_q print]', 'one of the earlier policies o, p'],
  ])('names what pre-empts the last policy in %s', (terms, by) => {
    expect(details(terms)).toContain(`preempted: policy q is never charged: ${by} permits whenever it does`);
  });

  it.each([
    ['true -> and[count[5], count[3]] =>_p print', 'count[5]'],
    ['true -> and[count[3], count[3]] =>_p print', 'count[3]'],
    ['count[3] -> Alice<count[3]> =>_p print', 'Alice<count[3]>'],
    ['true -> Carol<count[1]> =>_p print', 'Carol<count[1]>'],
    ['not[Carol] -> true =>_p print', 'not[Carol]'],
    ['atMost[x, 9] -> atMost[x, 5] =>_p play', 'atMost[x, 9]'],
  ])('finds the one idle constraint in %s', (terms, constraint) => {
    expect(lint([deal('{Alice, Bob}', terms)])).toMatchObject([{ type: 'no_effect', constraint }]);
  });

  it('names both sides of a conflict, by place where there is no id', () => {
    const file = `agreement sole for Alice about film with true |-> true =>_p play.
      agreement for Bob about book with true -> true =>_p play.
      agreement for Bob about film with true -> true =>_p play.`;
    expect(lint(parseAgreements(file))).toMatchObject([
      {
        type: 'conflict',
        agreement: '#3',
        other: 'sole',
        request: { subject: 'Bob', action: 'play', asset: 'film' },
        facts: [],
      },
    ]);
  });

  it('decides an agreement with 100,000 subjects and 1,000 policies', () => {
    const policies = numbered('p', 1000).map((id, index) => ({
      id,
      action: 'print',
      prerequisite: [
        { type: 'principal', subjects: [`s${index}`] },
        { type: 'count', limit: index },
      ],
    }));
    const large = agreementFromJson({ subjects: numbered('s', 100_000), asset: 'film', policies });
    expect(lint([large])).toMatchObject([{ type: 'never_permits', policy: 'p0' }]);
  });

  it('says unknown at the bound on work, and still checks the next agreement', () => {
    const hard = pigeonholes(10);
    const covered = { ...hard, policies: [...hard.policies, { id: 'last', action: 'play', prerequisite: [] }] };
    expect(lint([covered, deal('Alice', 'true -> count[0] =>_p play')])).toMatchObject([
      { type: 'unknown', agreement: '#1' },
      { type: 'never_permits', agreement: '#2' },
    ]);
  });
});
