import { describe, expect, it } from 'vitest';
import {
  parseAgreement,
  parseAgreements,
  parsePrerequisite,
  parseSource,
  printAgreement,
  printPrerequisite,
  tokenize,
} from '../../index.js';
import { errorOf } from '../../testing/any-agreement.js';

const REPORT = 'agreement for {Alice, Bob} about "The Report" with true -> and[Alice, count[2]] =>_id1 print.';
const withTerm = (term: string) => `agreement for a about b with true -> ${term} =>_p play.`;
const many = (count: number, item: (index: number) => string, between = ',') =>
  Array.from({ length: count }, (_, index) => item(index)).join(between);

describe('the text form', () => {
  it.each([
    ['the printed form', REPORT],
    [
      'the paper’s spelling',
      'agreement\n  for Alice and Bob about The Report with True → and[Alice, count[2]] ⇒_id1 print.',
    ],
    ['no spaces', 'agreement for{Alice,Bob}about"The Report"with true->and[Alice,count[2]]=>_{id1}print.'],
    ['any letter case', 'AGREEMENT For {Alice, Bob} ABOUT The Report WITH TRUE -> AND[Alice, Count[2]] =>_id1 Print.'],
    ['a subject twice', REPORT.replace('Bob', 'Bob, " Alice "')],
    ['a list of one policy', REPORT.replace('-> ', '-> and[').replace('print', 'print]')],
    ['true among the constraints', REPORT.replace('and[', 'and[true, ')],
    ['comments', `# first\r${REPORT.replace(' with', ' # not[Alice]\nwith')} # last`],
  ])('takes %s', (_name, text) => {
    expect(printAgreement(parseAgreement(text))).toBe(REPORT);
  });

  it.each([
    ['Alice⟨count[1]⟩', 'Alice<count[1]>'],
    ['{Alice, Bob}(count[3])', '{Alice, Bob}<count[3]>'],
    [
      'and[count, from, alice@example.com, urn:isbn:978, 田中]',
      'and[count, from, alice@example.com, urn:isbn:978, 田中]',
    ],
    ['"a#b\\u0021"', '"a#b!"'],
    ['from[2027-01-01]', 'from[2027-01-01T00:00:00Z]'],
    ['until[2027-01-31]', 'until[2027-02-01T00:00:00Z]'],
    ['until[9999-12-31]', 'until[9999-12-31T23:59:59.999Z]'],
    ['from[2027-01-01 09:30:00+09:00]', 'from[2027-01-01T00:30:00Z]'],
    ['from[2027-01-01T00:00:00-0530]', 'from[2027-01-01T05:30:00Z]'],
    ['from[2027-01-01T00:00:00.0001Z]', 'from[2027-01-01T00:00:00.001Z]'],
    ['NOT[Within[pt48h]]', 'not[within[PT48H]]'],
    ['paid[04.9 eur]', 'paid[4.90 EUR]'],
    ['oneof[territory, CA]', 'oneOf[territory, {CA}]'],
    ['atLeast[depth, -1.50]', 'atLeast[depth, -1.5]'],
    ['count[9007199254740991]', 'count[9007199254740991]'],
  ])('reads %s as %s', (written, normal) => {
    expect(printPrerequisite(parsePrerequisite(written))).toBe(normal);
  });

  it('reads any number of agreements, and says where each policy stands', () => {
    expect(parseAgreements(' # nothing\n')).toEqual([]);
    const text = `${REPORT}\nagreement two for a about b with true ↦ and[true =>_x play, a =>_y print].`;
    const { agreement, span, policySpans } = parseSource(text)[1]!;
    expect(agreement).toMatchObject({ id: 'two', exclusive: true });
    expect(span).toEqual({ from: REPORT.length + 1, to: text.length });
    expect([...policySpans.values()].map(({ from, to }) => text.slice(from, to))).toEqual([
      'true =>_x play',
      'a =>_y print',
    ]);
  });

  it('splits unfinished text into tokens for an editor', () => {
    const kinds = tokenize('for "a" count[2] -> Bob # note\n"open').map(({ kind }) => kind);
    expect(kinds.join(' ')).toBe('keyword string constraint punctuation number punctuation arrow name comment invalid');
  });
});

describe('an error', () => {
  it('gives the line, the column, what was found and what was expected', () => {
    expect(errorOf(() => parseAgreement('\ufeffagreement for a\r\n\r\n  about "😀" with true => x.'))).toMatchObject({
      code: 'syntax_error',
      line: 3,
      column: 23,
      message: 'line 3, column 23: found "=>", expected "->" or "|->"',
    });
  });

  it.each([
    [REPORT.replace('"The Report"', 'Gone with the Wind'), 'reserved word, so the name needs double quotes'],
    [REPORT.replace('"The Report"', 'War and Peace'), 'and is a reserved word'],
    [REPORT.replace('Bob', 'True'), 'True is a reserved word'],
    [REPORT.replace('{Alice, Bob}', 'Alice, Bob'), 'several subjects go in braces'],
    [REPORT.replace('{Alice, Bob}', '{}'), 'found "}", expected a subject'],
    [REPORT.replace('Bob', 'a#b'), 'found "#"'],
    [REPORT.replace('Bob', 'B\u200bob'), 'found "\\u200b"'],
    [REPORT.replace('Bob', '"B\\u0000b"'), 'must not hold a control character'],
    [REPORT.replace('Bob', '"\\ud800"'), 'must not hold a lone surrogate'],
    [REPORT.replace('Report"', 'Report'), 'column 34: found a quote that is not closed'],
    [REPORT.slice(0, -1), 'found the end of the text, expected "."'],
    [`${REPORT} ${REPORT}`, 'only one agreement'],
    ['agreement for a about b with true -> and[true =>_p x, true =>_p y].', 'the policy id "p" is used twice'],
    [withTerm('not[not[a]]'), 'cannot be nested'],
    [withTerm('cuont[2]'), 'found "cuont", expected count'],
    [withTerm('count[-1]'), 'must be a whole number'],
    [withTerm('count[9007199254740993]'), 'a count is over the limit of 9007199254740991'],
    [withTerm('until[2027-02-29]'), 'not a date or time that exists'],
    [withTerm('until[2027-02-01T24:00:00Z]'), 'not a date or time that exists'],
    [withTerm('until[2027-02-01T10:00:00]'), 'needs a time zone'],
    [withTerm('until[01/02/2027]'), 'must be a time like'],
    [withTerm('within[P1M]'), 'months and years vary in length'],
    [withTerm('within[P999999999D]'), 'over the limit of 365000 days'],
    [withTerm('paid[4,99 EUR]'), 'a decimal point and no commas'],
    [withTerm('paid[4.99 EUX]'), 'must be an ISO 4217 code'],
    [withTerm('atMost[resolution, 1080p]'), 'must be a number, not "1080p"'],
  ])('in %j says: %s', (text, message) => {
    expect(errorOf(() => parseAgreement(text))?.message).toContain(message);
  });

  it.each([
    ['100,000 subjects', 100_000, (n: number) => withTerm(`{${many(n, (i) => `u${i}`)}}`)],
    [
      '100,000 subjects',
      100_000,
      (n: number) =>
        REPORT.replace(
          '{Alice, Bob}',
          many(n, (i) => `u${i}`, ' and '),
        ),
    ],
    [
      '1,000 policies',
      1000,
      (n: number) => `agreement for a about b with true -> and[${many(n, (i) => `true =>_${i} x`)}].`,
    ],
    ['100 constraints', 100, (n: number) => withTerm(`and[${many(n, () => 'a')}]`)],
    ['512 bytes', 256, (n: number) => withTerm('é'.repeat(n))],
  ])('names the limit of %s, just past it', (limit, most, write) => {
    expect(errorOf(() => parseAgreement(write(most)))).toBeUndefined();
    expect(errorOf(() => parseAgreement(write(most + 1)))).toMatchObject({
      code: 'limit_exceeded',
      message: expect.stringContaining(limit),
    });
  });

  it.each(['and[', 'not[', '.', 'a ', 'a', '"', '# \n', '{'])('is short for a megabyte of %j', (piece) => {
    for (const start of ['agreement for a about ', 'agreement for a about b with true -> ']) {
      expect(errorOf(() => parseAgreement(start + piece.repeat(2 ** 20 / piece.length)))?.message.length).toBeLessThan(
        250,
      );
    }
  });
});
