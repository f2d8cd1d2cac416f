import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { answerOf, environmentOf, evaluate, type Fact, lint, parseAgreement, parseAgreements } from './index.js';

const root = new URL('../../../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, root), 'utf8');
const NOW_MS = Date.parse('2027-06-01T00:00:00Z');
const daysAgo = (policy: string, days: number) => ({
  policy,
  startedAt: new Date(NOW_MS - days * 86_400_000).toISOString(),
});
const britain = { context: { territory: 'GB' } };
const stocked = (collection: string) => ({ collection, member: 'title' });
const subscriber = [stocked('films'), { group: 'premium', member: 'Alice' }];
const tv = { asset: 'title', context: { device: 'tv' } };
const fourStreams = { meter: 'atOnce[4 per subject]', policy: 'watch', used: 4 };
const fiveRead = { meter: 'distinct[5 asset per subject every P1M]', policy: 'free', used: 5 };
const patron = { group: 'patrons', member: 'Alice' };
const holding = (holds: string) => ({ subject: 'Alice', holds });

const CASES: [string, string, string, { facts?: Fact[]; asset?: string; context?: any; quantity?: number }, string][] =
  [
    ['report', 'Alice', 'print', { quantity: 2 }, 'Permitted'],
    ['report', 'Alice', 'print', { quantity: 3 }, 'Unregulated'],
    ['report', 'Bob', 'print', {}, 'Unregulated'],
    ['rental', 'Alice', 'play', { facts: [daysAgo('checkout', 29), daysAgo('watch', 1.9)] }, 'Permitted'],
    ['rental', 'Alice', 'play', { facts: [daysAgo('checkout', 3), daysAgo('watch', 2)] }, 'Unregulated'],
    ['rental', 'Alice', 'play', { facts: [daysAgo('checkout', 30)] }, 'Unregulated'],
    ['purchase', 'Alice', 'read', { facts: [{ amount: '9.99', currency: 'EUR' }] }, 'Permitted'],
    ['purchase', 'Alice', 'read', { facts: [{ amount: '9.98', currency: 'EUR' }] }, 'Unregulated'],
    ['family', 'Bob', 'print', { quantity: 10 }, 'Permitted'],
    ['family', 'Dana', 'print', { quantity: 5 }, 'Unregulated'],
    ['family', 'Dana', 'print', { facts: [{ subject: 'Bob', policy: 'parents', count: 10 }] }, 'Unregulated'],
    ['stream', 'Bob', 'play', { context: { territory: 'CA', resolution: 1080 } }, 'Permitted'],
    ['stream', 'Bob', 'play', { context: { territory: 'CA', resolution: 2160 } }, 'Unregulated'],
    ['stream', 'Bob', 'play', { context: { territory: 'GB', resolution: 720 } }, 'Unregulated'],
    ['press-photo', 'Daily Post', 'publish', { facts: [{ subject: 'Daily Post', to: 'Acme Press' }] }, 'Permitted'],
    ['press-photo', 'Daily Post', 'publish', {}, 'Unregulated'],
    ['exclusive', 'Northlight', 'broadcast', britain, 'Permitted'],
    ['exclusive', 'Southwind', 'broadcast', britain, 'NotPermitted'],
    ['exclusive', 'Southwind', 'broadcast', { context: { territory: 'FR' } }, 'Unregulated'],
    ['order', 'Alice', 'start', {}, 'Permitted'],
    ['order', 'Alice', 'play', {}, 'Unregulated'],
    ['order', 'Alice', 'play', { facts: [holding('start')] }, 'Permitted'],
    ['premium', 'Alice', 'play', { ...tv, facts: subscriber }, 'Permitted'],
    ['premium', 'Bob', 'play', { ...tv, facts: subscriber }, 'Unregulated'],
    ['premium', 'Alice', 'play', { ...tv, facts: [...subscriber, fourStreams] }, 'Unregulated'],
    ['meter', 'Bob', 'read', { asset: 'title', facts: [stocked('articles'), fiveRead] }, 'Unregulated'],
    [
      'meter',
      'Bob',
      'read',
      { asset: 'title', facts: [stocked('articles'), { ...fiveRead, hasValue: true }] },
      'Permitted',
    ],
    ['library', 'Alice', 'borrow', { facts: [patron] }, 'Permitted'],
    ['library', 'Alice', 'borrow', { facts: [patron, holding('loan')] }, 'Unregulated'],
    ['library', 'Alice', 'print', { facts: [patron, holding('loan')], quantity: 20 }, 'Permitted'],
    ['library', 'Alice', 'print', { facts: [patron, holding('loan')], quantity: 21 }, 'Unregulated'],
    ['credits', 'Alice', 'claim', { asset: 'title', facts: [stocked('audiobooks')] }, 'Permitted'],
    ['credits', 'Alice', 'play', { asset: 'title', facts: [stocked('audiobooks')] }, 'Unregulated'],
  ];

it.each(CASES)('%s: %s asks to %s with %j: %s', (name, subject, action, { facts = [], ...asked }, answer) => {
  const agreement = parseAgreement(read(`examples/${name}.accpl`));
  const request = { subject, action, asset: agreement.asset, ...asked };
  expect(answerOf(evaluate(agreement, environmentOf(agreement, facts), request, NOW_MS))).toBe(answer);
});

/** The recipes show this example's own agreements, or else link to it. */
function expectRecipe(path: string): void {
  const recipes = read('docs/guides/recipes.md');
  const shown = recipes.split(`<!-- file: ${basename(path)} -->\n\n\`\`\`accpl`)[1]?.split('```')[0];
  if (shown) expect(parseAgreements(read(path))).toEqual(expect.arrayContaining(parseAgreements(shown)));
  else expect(recipes).toContain(`(../../${path})`);
}

it.each(readdirSync(new URL('examples', root)).filter((file) => file.endsWith('.accpl')))(
  '%s is run above, has no lint finding, and is in the recipes',
  (file) => {
    expect(CASES.map(([name]) => `${name}.accpl`)).toContain(file);
    expect(lint([parseAgreement(read(`examples/${file}`))])).toEqual([]);
    expectRecipe(`examples/${file}`);
  },
);

it.each(readdirSync(new URL('examples/guards', root)).filter((file) => file.endsWith('.accpl')))(
  'guards/%s has no lint finding, a scenario and a recipe',
  (file) => {
    expect(lint(parseAgreements(read(`examples/guards/${file}`)))).toEqual([]);
    expect(read(`examples/guards/${file.replace(/accpl$/, 'test.yaml')}`)).toContain(file);
    expectRecipe(`examples/guards/${file}`);
  },
);
