import type { Constraint, PositiveConstraint, Prerequisite } from '../../agreement.js';
import { isLease } from '../../meaning/leases.js';
import { isMeter } from '../../meaning/meters.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeCurrency, normalizePrice } from '../../values/money.js';
import { readCount, readNumber } from '../../values/numbers.js';
import { type DayEdge, normalizeDuration, normalizeTime } from '../../values/time.js';
import { NOT_NEGATABLE } from '../well-formed.js';
import { joiningHint, refuseOtherBrackets, unknownConstraint, usageOf } from './hints.js';
import { membership } from './parse-head.js';
import { atOnce, distinct, holds, lease, quota } from './parse-plans.js';
import type { TokenStream } from './token-stream.js';

export function prerequisite(tokens: TokenStream): Prerequisite {
  if (!tokens.is('and') || tokens.bracketKeyword() === undefined) return term(tokens);
  tokens.advance();
  tokens.advance();
  const bound = { what: 'the prerequisite', limit: LIMITS.constraints, unit: 'constraints' };
  return tokens
    .list(
      ']',
      bound,
      () => term(tokens),
      () => joiningHint(tokens, 'constraints'),
    )
    .flat();
}

function term(tokens: TokenStream): Constraint[] {
  if (tokens.take('true')) return [];
  const start = tokens.current;
  const read = tokens.is('not') && tokens.bracketKeyword() !== undefined ? negation(tokens) : constraint(tokens);
  tokens.starts.set(read, start);
  return [read];
}

function negation(tokens: TokenStream): Constraint {
  const start = tokens.advance();
  tokens.advance();
  const negated = constraint(tokens);
  if (isMeter(negated) || isLease(negated)) throw tokens.errorAt(start, NOT_NEGATABLE, 'invalid_field');
  tokens.expect(']');
  return { type: 'not', constraint: negated };
}

function constraint(tokens: TokenStream): PositiveConstraint {
  const keyword = tokens.bracketKeyword();
  if (keyword === undefined) return principalConstraint(tokens);
  const read = BRACKETED.get(keyword);
  if (read === undefined) throw unknownConstraint(tokens, keyword);
  tokens.advance();
  tokens.advance();
  const result = read(tokens);
  tokens.expect(']', '"]"', () => `it is written as in ${usageOf(keyword)}`);
  return result;
}

function principalConstraint(tokens: TokenStream): PositiveConstraint {
  refuseOtherBrackets(tokens);
  const subjects = tokens.names(tokens.is('{') ? 'a subject' : 'a subject or constraint', 'subjects');
  const close = tokens.take('<') ? '>' : tokens.take('(') ? ')' : undefined;
  if (close === undefined) return { type: 'principal', subjects };
  const hint = (): string =>
    'a count by subject is written as in Alice<count[1]>, and a bound as in atMost[resolution, 1080]';
  tokens.expect('count', '"count"', hint);
  tokens.expect('[', '"["', hint);
  const limit = tokens.value('a count', readCount);
  tokens.expect(']');
  tokens.expect(close);
  return { type: 'countByPrin', subjects, limit };
}

const BRACKETED = new Map<string, (tokens: TokenStream) => PositiveConstraint>([
  ['count', (tokens) => ({ type: 'count', limit: tokens.value('a count', readCount) })],
  ['from', (tokens) => ({ type: 'from', time: time(tokens, 'start') })],
  ['until', (tokens) => ({ type: 'until', time: time(tokens, 'end') })],
  ['within', (tokens) => ({ type: 'within', duration: tokens.value('a duration', normalizeDuration) })],
  ['paid', paid],
  ['attributed', (tokens) => ({ type: 'attributed', to: tokens.name('a name') })],
  ['oneof', (tokens) => ({ type: 'oneOf', attribute: attribute(tokens), values: tokens.names('a value', 'values') })],
  [
    'atmost',
    (tokens) => ({ type: 'atMost', attribute: attribute(tokens), value: tokens.value('a bound', readNumber) }),
  ],
  [
    'atleast',
    (tokens) => ({ type: 'atLeast', attribute: attribute(tokens), value: tokens.value('a bound', readNumber) }),
  ],
  ['quota', quota],
  ['distinct', distinct],
  ['atonce', atOnce],
  ['lease', lease],
  ['holds', holds],
  ['in', membership],
]);

function time(tokens: TokenStream, edge: DayEdge): string {
  return tokens.time('a time', (text, field) => normalizeTime(text, field, edge));
}

function paid(tokens: TokenStream): PositiveConstraint {
  const amount = tokens.value('an amount', normalizePrice);
  if (tokens.is(','))
    throw tokens.unexpected('a currency', 'an amount has a decimal point and no commas, as in 4.99 EUR');
  return { type: 'paid', amount, currency: tokens.value('a currency', normalizeCurrency) };
}

function attribute(tokens: TokenStream): string {
  const name = tokens.name('an attribute');
  tokens.expect(',', '","', () => 'a comma follows the attribute, as in atMost[resolution, 1080]');
  return name;
}
