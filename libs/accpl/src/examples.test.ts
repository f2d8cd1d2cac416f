import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answerOf, environmentOf, evaluate, type Fact, parseAgreement } from './public.js';

const root = new URL('../../../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, root), 'utf8');
const daysAgo = (policy: string, days: number) => ({
  policy,
  startedAt: new Date(Date.now() - days * 86_400_000).toISOString(),
});
const britain = { context: { territory: 'GB' } };

const CASES: [string, string, string, { facts?: Fact[]; context?: any; quantity?: number }, string][] = [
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
];

it.each(CASES)('%s: %s asks to %s with %j: %s', (name, subject, action, { facts = [], ...asked }, answer) => {
  const agreement = parseAgreement(read(`examples/${name}.accpl`));
  const request = { subject, action, asset: agreement.asset, ...asked };
  expect(answerOf(evaluate(agreement, environmentOf(agreement, facts), request, Date.now()))).toBe(answer);
});

it.each(readdirSync(new URL('examples', root)).filter((file) => file.endsWith('.accpl')))(
  '%s is run above, and the manual shows it as it is',
  (file) => {
    expect(CASES.map(([name]) => `${name}.accpl`)).toContain(file);
    expect(read('docs/language.md')).toContain(`\`\`\`accpl\n${read(`examples/${file}`)}\`\`\``);
  },
);
