import { describe, expect, it } from 'vitest';
import { excerptOf, parseAgreement } from '../../index.js';
import { errorOf } from '../../testing/any-agreement.js';

const GOOD = 'agreement for Alice about X with true -> count[2] =>_p print.';

it.each([
  ['with', 'wiht', 'wiht', 'did you mean "with"?'],
  ['X with true', 'The Report wit count[1]', 'wit', 'did you mean "with"?'],
  ['X with', '"X" wiht', 'wiht', 'did you mean "with"?'],
  ['with ', '', 'true', 'the asset is followed by a prerequisite and an arrow'],
  ['X', 'A True Story', 'True', 'a name with it needs double quotes'],
  ['agreement', 'agrement', 'agrement', 'did you mean "agreement"?'],
  ['for', 'fro', 'fro', 'did you mean "for"?'],
  ['about', 'abuot', 'abuot', 'did you mean "about"?'],
  ['Alice', 'groups[gold]', 'groups', 'as in group[premium]'],
  ['Alice', 'group(gold)', 'group', 'as in group[premium]'],
  ['Alice', 'group[a, b]', ',', 'takes one name'],
  ['X', 'group[films]', 'group', 'as in collection[films]'],
  ['true -> ', '', '=>_', "the set's own prerequisite and arrow come first"],
  ['count[2]', 'count(2)', '(', 'count takes square brackets, as in count[5]'],
  ['count[2]', 'count{2}', '{', 'count takes square brackets'],
  ['count[2]', 'count < 2', '<', 'count takes square brackets'],
  ['count[2]', 'count = 2', '=', 'count takes square brackets'],
  ['count[2]', 'until 2027-01-01', '2027', 'as in until[2027-12-31]'],
  ['count[2]', 'and(count[2], Bob)', '(', 'and takes square brackets'],
  ['count[2]', 'not Bob', 'Bob', 'as in not[Alice]'],
  ['count[2]', 'Bob<count(2)>', '(', 'as in Alice<count[1]>'],
  ['count[2]', 'resolution < 1080', '1080', 'atMost[resolution, 1080]'],
  ['count[2]', 'territory = US', '=', 'a comparison is written with oneOf'],
  ['count[2]', 'oneOf[territory, CA, US]', ', US', 'as in oneOf[territory, {CA, US}]'],
  ['count[2]', 'atonse[2]', 'atonse', 'did you mean atOnce[…]'],
  ['count[2]', 'limit[2]', 'limit', 'expected a constraint before "[": count, from'],
  ['count[2]', 'or[Bob, Cy]', 'or[', 'there is no "or": write a policy for each case'],
  ['count[2]', 'or(Bob, Cy)', 'or(', 'there is no "or"'],
  ['count[2]', 'Bob OR Cy', 'OR', 'there is no "or"'],
  ['count[2]', 'and[Bob || Cy]', '|', 'there is no "or"'],
  ['count[2]', 'Bob and count[2]', 'and', 'several constraints go in and[…]'],
  ['true', 'Bob && Cy', '&', 'several constraints go in and[…]'],
  ['print.', 'print, true =>_q play.', ',', 'several policies go in and[…]'],
  ['print.', 'print;', ';', 'a full stop ends the agreement'],
  ['Alice', 'AT&T', '&', 'a name with it needs double quotes'],
  ['agreement', '// mine\nagreement', '//', 'a comment begins with #'],
])('where %j is written %j, points at %j and says: %s', (right, wrong, place, advice) => {
  const text = GOOD.replace(right, wrong);
  expect(errorOf(() => parseAgreement(text))).toMatchObject({
    column: text.indexOf(place) + 1,
    message: expect.stringContaining(advice),
  });
});

describe('an excerpt', () => {
  const excerpt = (text: string) =>
    excerptOf(
      text,
      errorOf(() => parseAgreement(text))!,
    );

  it('puts a caret under the place, after tabs and wide letters', () => {
    expect(excerpt('\ufeff# one\r\nagreement for a\r\n\tabout 映画 wiht true')).toEqual([
      '3 |  about 映画 wiht true',
      '  |             ^',
    ]);
  });

  it('points past the end of a text that stops short', () => {
    expect(excerpt('agreement for')).toEqual(['1 | agreement for', '  |              ^']);
  });

  it('shows only the stretch around the place, with nothing that a terminal would obey', () => {
    const [line = '', caret = ''] = excerpt(`agreement for {${'a, '.repeat(9999)}\u001b[2J${'b'.repeat(9999)}`);
    expect(line).toMatch(/^1 \| ….{50}\\u001b\[2Jb{47}…$/);
    expect(caret.indexOf('^')).toBe(line.indexOf('\\'));
  });

  it('is empty for an error with no line', () => {
    expect(excerptOf('text', { field: 'asset' })).toEqual([]);
  });
});
