import type { Lease, Meter, Recurrence } from '../../agreement.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeInteger, readCount } from '../../values/numbers.js';
import { normalizeAnchor, normalizeInterval, normalizeTerm } from '../../values/periods.js';
import { leaseFrom } from '../well-formed.js';
import type { TokenStream } from './token-stream.js';

// Each of these reads what stands between a keyword's brackets.

export function quota(tokens: TokenStream): Meter {
  const meter: Meter = { type: 'quota', limit: tokens.value('a limit', readCount), ...per(tokens), ...every(tokens) };
  return closed(tokens, meter, 'quota[20 per subject every P1D]');
}

export function distinct(tokens: TokenStream): Meter {
  const limit = tokens.value('a limit', readCount);
  const of = tokens.name('a key to count, such as asset or device');
  return closed(
    tokens,
    { type: 'distinct', limit, of, ...per(tokens), ...every(tokens) },
    'distinct[5 device per subject every P30D]',
  );
}

export function atOnce(tokens: TokenStream): Meter {
  const limit = tokens.value('a limit', (text, field) =>
    normalizeInteger(readCount(text, field), field, 0, LIMITS.seats),
  );
  return closed(tokens, { type: 'atOnce', limit, ...per(tokens) }, 'atOnce[4 per subject]');
}

export function lease(tokens: TokenStream): Lease {
  const term = tokens.value('a term', normalizeTerm);
  const read = tokens.take('max')
    ? tokens.value('the max', (max, field) => leaseFrom(term, normalizeTerm(max, field), field))
    : leaseFrom(term, undefined, 'the max');
  return closed(tokens, read, 'lease[PT10M max PT12H]');
}

function per(tokens: TokenStream): Pick<Meter, 'per'> {
  return tokens.take('per') ? { per: tokens.names('a key, such as subject', 'keys', LIMITS.keys) } : {};
}

function every(tokens: TokenStream): Recurrence {
  if (!tokens.take('every')) return {};
  const interval = tokens.value('an interval', normalizeInterval);
  return { every: interval, ...(tokens.take('anchor') && { anchor: tokens.time('an anchor', normalizeAnchor) }) };
}

function closed<Read>(tokens: TokenStream, read: Read, example: string): Read {
  if (!tokens.is(']')) throw tokens.unexpected('"]"', `the full form is like ${example}`);
  return read;
}
