import type { InputError } from '../../input-error.js';
import type { TokenStream } from './token-stream.js';
import { isMisspelling } from './tokens.js';

// What a writer most likely meant. These are asked only about text that is wrong, so they change no valid text.

/** Each word that takes brackets, in use. */
const USAGES = [
  'count[5]',
  'from[2027-01-01]',
  'until[2027-12-31]',
  'within[PT48H]',
  'paid[4.99 EUR]',
  'attributed["Acme Press"]',
  'oneOf[territory, {CA, US}]',
  'atMost[resolution, 1080]',
  'atLeast[age, 18]',
  'quota[20 per subject every P1D]',
  'distinct[5 device per subject every P30D]',
  'atOnce[4 per subject]',
  'lease[PT10M max PT12H]',
  'holds[loan]',
  'in[group[staff]]',
  'and[Alice, count[2]]',
  'not[Alice]',
  'group[premium]',
  'collection[films]',
];
const keywordOf = (usage: string): string => usage.slice(0, usage.indexOf('['));
const USAGE = new Map(USAGES.map((usage) => [keywordOf(usage).toLowerCase(), usage]));

const NO_OR = 'there is no "or": write a policy for each case, or list names in braces';
const MISPLACED = new Map([
  ['and', 'and[…] cannot be nested here'],
  ['not', 'not[…] cannot be nested here'],
  ['or', NO_OR],
  ['any', NO_OR],
  ['either', NO_OR],
  ['group', 'group[…] stands only after "for", or inside in[…]'],
  ['collection', 'collection[…] stands only after "about", or inside in[…]'],
]);

export function usageOf(keyword: string): string | undefined {
  return USAGE.get(keyword.toLowerCase());
}

/** For a word before "[" that is no constraint. */
export function unknownConstraint(tokens: TokenStream, keyword: string): InputError {
  const misplaced = MISPLACED.get(keyword);
  if (misplaced !== undefined) return tokens.unexpected('a constraint', misplaced);
  const keywords = USAGES.map(keywordOf);
  const meant = keywords.find((each) => isMisspelling(keyword, each));
  if (meant !== undefined) return tokens.unexpected(meant, `did you mean ${meant}[…], as in ${usageOf(meant)}?`);
  return tokens.unexpected(`a constraint before "[": ${keywords.filter((each) => !MISPLACED.has(each)).join(', ')}`);
}

/** Refuses `count(2)`, `until 2027-01-01` and the like, which would otherwise be read as a subject's name. */
export function refuseOtherBrackets(tokens: TokenStream): void {
  const { kind, value, to } = tokens.current;
  const usage = kind === 'word' ? usageOf(value.replace(/:$/, '')) : undefined;
  if (usage === undefined && !tokens.is('or')) return;
  const next = tokens.tokenAt(to);
  const opens = tokens.is('(', next) || tokens.is('<', next);
  // `lease(count[1])` is a count by a subject named lease.
  const isWrong = opens
    ? !tokens.is('count', tokens.tokenAt(next.to)) || tokens.is('and') || tokens.is('not')
    : tokens.is('{', next) || (next.kind !== 'symbol' && next.kind !== 'end');
  if (!isWrong) return;
  if (usage === undefined) throw tokens.unexpected('a constraint', NO_OR);
  tokens.advance();
  throw tokens.unexpected('"["', `${keywordOf(usage)} takes square brackets, as in ${usage}`);
}

/** For what was found after a whole constraint or policy. */
export function joiningHint(tokens: TokenStream, items: 'constraints' | 'policies'): string | undefined {
  const found = tokens.written().toLowerCase();
  if (found === 'or' || found === '|') return NO_OR;
  if (found === 'and' || found === '&' || found === ',')
    return `several ${items} go in and[…], with commas between them`;
  if (found === ';') return 'commas separate items, and a full stop ends the agreement';
  if (items === 'constraints' && ['=', '<', '>'].includes(found)) {
    return 'the arrows are ->, |-> and =>_, and a comparison is written with oneOf, atMost or atLeast';
  }
  return undefined;
}
