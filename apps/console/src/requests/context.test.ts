import { expect, it } from 'vitest';
import { contextOf, contextText } from './context.js';

it.each(['territory=GB device=tv', 'territory=GB,device=tv', ' territory = GB , device = "tv", '])(
  'reads %j as two attributes',
  (text) => expect(contextOf(text)).toEqual({ territory: 'GB', device: 'tv' }),
);

it.each([
  'territory=GB;device=tv',
  'territory=GB&device=tv',
  'territory=GB device:tv',
  'territory= device=tv',
  'territory=GB;',
  "territory='GB'",
  'territory=“GB”',
  'territory="GB',
  'territory: GB',
])('refuses %j, which would hide the territory', (text) => expect(() => contextOf(text)).toThrow('cannot be read'));

it('reads back what it writes', () => {
  const context = { 'a b': 'x=1, y="2" \\', id: '12', age: 12, flag: 'true', hd: true, zip: '007', name: "O'Brien" };
  expect(contextOf(contextText(context))).toEqual(context);
});
