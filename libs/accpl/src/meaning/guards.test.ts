import { describe, expect, it } from 'vitest';
import * as accpl from '../index.js';
import { environmentOf, type Fact, judgeGuard, parseAgreement } from '../index.js';
import { errorOf } from '../testing/any-agreement.js';

const NOW_MS = Date.parse('2027-06-01T00:00:00Z');
const day = (n: number) => `2027-06-${String(n).padStart(2, '0')}T00:00:00Z`;
const guard = (terms: string, head = '* about *') => parseAgreement(`guard g for ${head} with ${terms}.`);
const deal = (terms: string) => parseAgreement(`agreement a for * about film with true -> ${terms}.`);
const asking = (context = {}) => ({ subject: 'ann', action: 'play', asset: 'film', context });
const inGB = { collection: 'avails/GB', member: 'film' };
const staff = { group: 'staff', member: 'ann' };

describe('the text and JSON', () => {
  it('leaves guard, in and offline as names, and colors them only as keywords', () => {
    const text = 'agreement guard for {guard, in} about "*" with in -> and[guard, in(count[1])] =>_offline in.';
    expect(parseAgreement(text)).toMatchObject({ id: 'guard', subjects: ['guard', 'in'], asset: '*' });
    expect(accpl.printAgreement(parseAgreement(text))).toContain('about "*"');
    const both = `${text} # next\nguard for * about * with in[collection[per] per x] -> true =>_p play.`;
    const keywords = accpl.tokenize(both).filter(({ kind }) => kind === 'keyword');
    expect(keywords.map(({ from, to }) => both.slice(from, to)).join(' ')).toBe(
      'agreement for about with and guard for * about * with per true',
    );
  });

  const withTerm = (term: string) => `guard for * about * with true -> ${term} =>_p play.`;
  it.each([
    ...['count[1]', 'Bo<count[1]>', 'within[P1D]', 'not[paid[1 EUR]]', 'attributed[x]', 'lease[P1D]', 'holds[p]'].map(
      (term) => [withTerm(term), term, 'belongs to a deal'],
    ),
    ['guard for a about b with true |-> true =>_p play.', '|->', 'cannot be exclusive'],
    ['agreement for a about * with true -> true =>_p play.', '*', 'only a guard may be about *'],
    ['gaurd for a about b with true -> true =>_p play.', 'gaurd', 'did you mean "guard"?'],
    [withTerm('in[staff]'), 'staff', 'as in in[group[staff]]'],
    [withTerm('in[group[staff] per x]'), 'per', 'only a collection takes "per"'],
    [withTerm('in[collection[c] per {x, y}]'), '{', 'expected one attribute'],
  ])('refuses %s at %s', (text, place, cause) => {
    const column = text.indexOf(place) + 1;
    expect(errorOf(() => parseAgreement(text))).toMatchObject({ column, message: expect.stringContaining(cause) });
  });

  it.each([
    [{ guard: false }, 'anyAsset'],
    [{ asset: 'film' }, 'anyAsset'],
    [{ collection: true }, 'anyAsset'],
    [{ prerequisite: [{ type: 'in', group: 'a', collection: 'b' }] }, 'prerequisite[0]'],
    [{ prerequisite: [{ type: 'in', group: 'a', per: 'b' }] }, 'prerequisite[0].per'],
    [{ prerequisite: [{ type: 'count', limit: 1 }] }, 'prerequisite[0]'],
  ])('refuses %j, naming %s', (fields, field) => {
    expect(errorOf(() => accpl.agreementFromJson({ ...guard('true -> true =>_p play'), ...fields }))?.field).toBe(
      field,
    );
  });
});

describe('in and holds per', () => {
  const onTv = { subject: 'ann', holds: 'p', context: { device: 'tv' } };
  it.each<[string, object, Fact[], boolean | undefined]>([
    ['in[group[staff]]', {}, [staff], true],
    ['in[group[staff]]', {}, [{ ...staff, from: day(2) }], false],
    ['in[collection[avails] per territory]', { territory: 'GB' }, [inGB], true],
    ['in[collection[avails] per territory]', { territory: 'FR' }, [inGB], false],
    ['in[collection[avails] per territory]', { territory: 44 }, [inGB], undefined],
    ['holds[p per device]', { device: 'tv' }, [onTv], true],
    ['holds[p per device]', { device: 'car' }, [onTv], false],
    ['holds[p per device]', {}, [onTv], undefined],
  ])('%s in %j with %j is %s, and nothing where it cannot be asked', (text, context, facts, truth) => {
    const terms = deal(`and[and[lease[P1D], ${text}] =>_p play, not[${text}] =>_q play]`);
    const known = environmentOf(terms, accpl.factsFromJson(facts));
    const permits = (environment: accpl.Environment) =>
      accpl.evaluate(terms, environment, asking(context), NOW_MS).map(({ answer }) => answer === 'Permitted');
    expect(permits(known)).toEqual([truth === true, truth === false]);
    expect(permits({ ...known, memberUntilMs: undefined, heldPerUntilMs: undefined })).toEqual([false, false]);
  });

  it('ends a permission with the run of terms, or under not at the next start', () => {
    const terms = deal('and[in[group[staff]] =>_p play, not[in[group[late]]] =>_q play]');
    const facts = [
      { ...staff, from: day(3), until: day(5) },
      { ...staff, until: day(3) },
      { ...staff, from: day(6) },
    ];
    const environment = environmentOf(terms, [...facts, { group: 'late', member: 'ann', from: day(9) }]);
    const ends = terms.policies.map((each) => accpl.permissionEndsMs(terms, each, environment, NOW_MS, asking()));
    expect(ends).toEqual([day(5), day(9)].map(Date.parse));
  });

  it('finds a code that a collection has only in another case', () => {
    const terms = deal('not[in[collection[avails] per territory]] =>_p play');
    const situation = {
      environment: environmentOf(terms, [inGB]),
      request: asking({ territory: 'gb' }),
      nowMs: NOW_MS,
    };
    expect(accpl.respellingsOf(terms.policies[0]!.prerequisite, situation)).toMatchObject([{ listed: 'GB' }]);
    expect(accpl.printAgreement(accpl.withoutCase(terms, situation))).toContain('not[in[collection[avails/GB]]]');
  });
});

describe('a guard', () => {
  const full = (meter: string) => ({ meter, policy: 'p', used: 1 });
  it.each<[string, accpl.GuardOccasion, Fact[], string]>([
    ['true -> true =>_p print', 'lease', [], 'does not bear'],
    ['from[2028-01-01] -> Bo =>_p play', 'lease', [], 'does not bear'],
    ['oneOf[territory, CN] -> true =>_p play', 'lease', [], 'fails'],
    ['in[group[staff]] -> true =>_p play', 'lease', [], 'fails'],
    ['true -> and[atOnce[1] =>_p play, true =>_q play]', 'lease', [full('atOnce[1]')], 'q'],
    ['true -> atOnce[1] =>_p play', 'lease', [full('atOnce[1]')], 'full'],
    ['true -> atOnce[1] =>_p play', 'use', [full('atOnce[1]')], 'p'],
    ['true -> quota[1] =>_p play', 'use', [full('quota[1]')], 'full'],
    ['true -> quota[1] =>_p play', 'renewal', [full('quota[1]')], 'p'],
  ])('with %s, on a %s with %j: %s', (terms, occasion, facts, outcome) => {
    const environment = environmentOf(guard(terms), facts);
    const verdict = judgeGuard(guard(terms), environment, asking(), NOW_MS, occasion);
    expect(verdict ? (verdict.permitting?.id ?? (verdict.usedUp ? 'full' : 'fails')) : 'does not bear').toBe(outcome);
    expect(accpl.answerOf(accpl.evaluate(guard(terms), environment, asking(), NOW_MS))).toBe('Unregulated');
  });

  it('refuses where nothing can tell whether it covers the subject', () => {
    const terms = guard('true -> true =>_p play', 'group[staff] about *');
    const blind = { ...environmentOf(terms, []), memberUntilMs: undefined };
    expect(judgeGuard(terms, blind, asking(), NOW_MS, 'use')).toMatchObject({ permitting: undefined });
  });

  it("bounds a token by its policy's time and not by its set's, and stands while it refuses", () => {
    const terms = guard(`until[${day(2)}] -> until[${day(3)}] =>_p play`);
    const endsMs = accpl.guardEndsMs(terms, terms.policies[0]!, environmentOf(terms, []), asking(), NOW_MS);
    expect(endsMs).toBe(Date.parse(day(3)));
    expect(accpl.standingOf(guard('true -> until[2020-01-01] =>_p play'), accpl.NO_CLOCKS, NOW_MS)).toBe('current');
  });

  it.each([
    ['true -> quota[0] =>_p play', /^refuses_all .* play that it bears on$/],
    ['true -> until[2020-01-01] =>_p play', /^refuses_all .* bears on$/],
    [`true -> and[until[${day(3)}] =>_p play, quota[0] =>_q play]`, /^refuses_all .* from 2027-06-03T00:00:00Z on$/],
    [`true -> from[${day(3)}] =>_p play`, /^refuses_all .* bears on until 2027-06-03T00:00:00Z$/],
    [`until[${day(3)}] -> until[${day(3)}] =>_p play`, /^$/],
    ['in[group[staff]] -> true =>_p play', /^refuses_most [^\n]*$/],
    ['Bo -> true =>_p play', /^refuses_most /],
    ['oneOf[territory, GB] -> true =>_p play', /^refuses_none /],
    ['not[in[group[banned]]] -> atOnce[0] =>_p play', /^new_meter [^\n]*$/],
  ])('with %s is warned of as %s', (terms, expected) => {
    const warnings = [...accpl.guardWarnings(guard(terms), NOW_MS, true)];
    expect(warnings.map(({ type, detail }) => `${type} ${detail}`).join('\n')).toMatch(expected);
  });

  it('differs where only the target, a grant with no lease or offline does', () => {
    const relation = (older: accpl.Agreement, newer: accpl.Agreement) => accpl.diff(older, newer).relation;
    const closed = 'true -> quota[0] =>_p play';
    expect(relation(guard(closed), guard('true -> atOnce[0] =>_p play'))).toBe('wider');
    expect(relation(guard(closed, '* about film'), guard(closed))).toBe('narrower');
    expect(relation(deal('lease[P1D] =>_p play'), deal('lease[P1D offline] =>_p play'))).toBe('wider');
    expect(relation(deal('lease[P2D] =>_p play'), deal('lease[P1D offline] =>_p play'))).toBe('both');
  });
});
