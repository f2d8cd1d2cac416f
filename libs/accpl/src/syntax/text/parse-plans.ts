import type { Holds, Lease, Meter, Recurrence } from '../../agreement.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeInteger, readCount } from '../../values/numbers.js';
import { normalizeAnchor, normalizeInterval, normalizeTerm } from '../../values/periods.js';
import { leaseFrom } from '../well-formed.js';
import type { TokenStream } from './token-stream.js';

// Each of these reads what stands between a keyword's brackets.

export function quota(tokens: TokenStream): Meter {
  return { type: 'quota', limit: tokens.value('a limit', readCount), ...per(tokens), ...every(tokens) };
}

export function distinct(tokens: TokenStream): Meter {
  const limit = tokens.value('a limit', readCount);
  const of = tokens.name('a key to count, such as asset or device');
  return { type: 'distinct', limit, of, ...per(tokens), ...every(tokens) };
}

export function atOnce(tokens: TokenStream): Meter {
  const limit = tokens.value('a limit', (text, field) =>
    normalizeInteger(readCount(text, field), field, 0, LIMITS.seats),
  );
  return { type: 'atOnce', limit, ...per(tokens) };
}

export function lease(tokens: TokenStream): Lease {
  const term = tokens.value('a term', normalizeTerm);
  const timed: Lease = tokens.take('max')
    ? tokens.value('the max', (max, field) => leaseFrom(term, normalizeTerm(max, field), field))
    : { type: 'lease', term };
  return tokens.take('offline') ? { ...timed, offline: true } : timed;
}

export function holds(tokens: TokenStream): Holds {
  return { type: 'holds', policy: tokens.name('a policy id'), ...per(tokens, 'an attribute, such as device') };
}

function per(tokens: TokenStream, what = 'a key, such as subject'): Pick<Meter, 'per'> {
  return tokens.take('per') ? { per: tokens.names(what, 'keys', LIMITS.keys) } : {};
}

function every(tokens: TokenStream): Recurrence {
  if (!tokens.take('every')) return {};
  const interval = tokens.value('an interval', normalizeInterval);
  return { every: interval, ...(tokens.take('anchor') && { anchor: tokens.time('an anchor', normalizeAnchor) }) };
}
