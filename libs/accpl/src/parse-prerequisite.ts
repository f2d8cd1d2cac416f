import type { Constraint, PositiveConstraint, Prerequisite } from './agreement.js';
import { fieldError, wrongType } from './input-error.js';
import { LIMITS } from './limits.js';
import { normalizeCurrency, normalizePrice } from './money.js';
import { isDecimal, normalizeNumber, roundingComplaint } from './numbers.js';
import { normalizeDuration, normalizeTime } from './time.js';
import type { TokenStream } from './token-stream.js';

export function prerequisite(tokens: TokenStream): Prerequisite {
  if (!tokens.is('and') || tokens.bracketKeyword() === undefined) return term(tokens);
  tokens.advance();
  tokens.advance();
  const bound = { what: 'the prerequisite', limit: LIMITS.constraints, unit: 'constraints' };
  return tokens.list(']', bound, () => term(tokens)).flat();
}

function term(tokens: TokenStream): Constraint[] {
  if (tokens.take('true')) return [];
  if (!tokens.is('not') || tokens.bracketKeyword() === undefined) return [constraint(tokens)];
  tokens.advance();
  tokens.advance();
  const negated = constraint(tokens);
  tokens.expect(']');
  return [{ type: 'not', constraint: negated }];
}

function constraint(tokens: TokenStream): PositiveConstraint {
  const keyword = tokens.bracketKeyword();
  if (keyword === undefined) return principalConstraint(tokens);
  const read = BRACKETED.get(keyword);
  if (read === undefined) {
    if (keyword === 'not' || keyword === 'and')
      throw tokens.unexpected('a constraint', `${keyword}[…] cannot be nested here`);
    throw tokens.unexpected('count, from, until, within, paid, attributed, oneOf, atMost or atLeast before "["');
  }
  tokens.advance();
  tokens.advance();
  const result = read(tokens);
  tokens.expect(']');
  return result;
}

function principalConstraint(tokens: TokenStream): PositiveConstraint {
  const subjects = names(tokens, tokens.is('{') ? 'a subject' : 'a subject or constraint', 'subjects');
  const close = tokens.take('<') ? '>' : tokens.take('(') ? ')' : undefined;
  if (close === undefined) return { type: 'principal', subjects };
  tokens.expect('count');
  tokens.expect('[');
  const limit = tokens.value('a count', readCount);
  tokens.expect(']');
  tokens.expect(close);
  return { type: 'countByPrin', subjects, limit };
}

/** One name, or several in braces. */
export function names(tokens: TokenStream, what: string, unit: string): string[] {
  if (!tokens.take('{')) return [tokens.name(what)];
  return [...new Set(tokens.list('}', { what: 'the list', limit: LIMITS.subjects, unit }, () => tokens.name(what)))];
}

const BRACKETED = new Map<string, (tokens: TokenStream) => PositiveConstraint>([
  ['count', (tokens) => ({ type: 'count', limit: tokens.value('a count', readCount) })],
  ['from', (tokens) => ({ type: 'from', time: time(tokens, 'start') })],
  ['until', (tokens) => ({ type: 'until', time: time(tokens, 'end') })],
  ['within', (tokens) => ({ type: 'within', duration: tokens.value('a duration', normalizeDuration) })],
  ['paid', paid],
  ['attributed', (tokens) => ({ type: 'attributed', to: tokens.name('a name') })],
  ['oneof', (tokens) => ({ type: 'oneOf', attribute: attribute(tokens), values: names(tokens, 'a value', 'values') })],
  [
    'atmost',
    (tokens) => ({ type: 'atMost', attribute: attribute(tokens), value: tokens.value('a bound', readNumber) }),
  ],
  [
    'atleast',
    (tokens) => ({ type: 'atLeast', attribute: attribute(tokens), value: tokens.value('a bound', readNumber) }),
  ],
]);

function time(tokens: TokenStream, edge: 'start' | 'end'): string {
  return tokens.value('a time', (date, field) => {
    // RFC 3339 allows a space in place of the T.
    const text =
      tokens.current.kind === 'word' && /^\d\d:/.test(tokens.current.value)
        ? `${date} ${tokens.advance().value}`
        : date;
    return normalizeTime(text, field, edge);
  });
}

function paid(tokens: TokenStream): PositiveConstraint {
  const amount = tokens.value('an amount', normalizePrice);
  if (tokens.is(','))
    throw tokens.unexpected('a currency', 'an amount has a decimal point and no commas, as in 4.99 EUR');
  return { type: 'paid', amount, currency: tokens.value('a currency', normalizeCurrency) };
}

function attribute(tokens: TokenStream): string {
  const name = tokens.name('an attribute');
  tokens.expect(',');
  return name;
}

function readCount(text: string, field: string): number {
  if (!/^\d+$/.test(text)) throw wrongType(field, 'a whole number in digits', text);
  return readNumber(text, field);
}

export function readNumber(text: string, field: string): number {
  if (!isDecimal(text)) throw wrongType(field, 'a number', text);
  const complaint = roundingComplaint(text);
  if (complaint !== undefined) throw fieldError(field, complaint, 'limit_exceeded');
  return normalizeNumber(Number(text), field);
}
