import { fieldError, show, wrongType } from '../input-error.js';
import { LIMITS, overLimit } from './limits.js';

// Printable ASCII with no space at either end is its own normal form.
const PLAIN = /^[!-~](?:[ -~]*[!-~])?$/;
const FORBIDDEN = /[\p{Cc}\p{Cs}]/u;
// NFC never shrinks a text by more than this, so a longer one can be refused before the costly step.
const MOST_COMPOSED = 4;
const encoder = new TextEncoder();

/** A name in NFC without surrounding white space: the form in which names are stored and compared. */
export function normalizeName(value: unknown, field: string): string {
  if (typeof value !== 'string') throw wrongType(field, 'a string', value);
  if (value.length <= LIMITS.nameBytes && PLAIN.test(value)) return value;

  const trimmed = value.trim();
  if (trimmed === '') throw fieldError(field, 'must not be empty');
  const name = trimmed.length <= LIMITS.nameBytes * MOST_COMPOSED ? trimmed.normalize('NFC') : trimmed;
  if (name.length > LIMITS.nameBytes || encoder.encode(name).length > LIMITS.nameBytes) {
    throw overLimit(field, LIMITS.nameBytes, 'bytes of UTF-8');
  }
  const forbidden = FORBIDDEN.exec(name)?.[0];
  if (forbidden !== undefined) {
    const kind = forbidden.isWellFormed() ? 'a control character' : 'a lone surrogate';
    throw fieldError(field, `must not hold ${kind}: ${show(name)}`);
  }
  return name;
}

/** Unlike a name, it keeps the spaces at its end: "Acme " must not reach "Acmeville". */
export function normalizePrefix(value: string, field: string): string {
  const name = normalizeName(value, field);
  const spaces = value.slice(value.trimEnd().length);
  return spaces === '' ? name : normalizeName(`${name}${spaces}.`, field).slice(0, -1);
}

export function normalizeAction(value: unknown, field: string): string {
  const name = normalizeName(value, field);
  const lowered = name.toLowerCase();
  return lowered === name ? name : normalizeName(lowered, field);
}

const SCAN_UP_TO = 8;
const sets = new WeakMap<readonly string[], ReadonlySet<string>>();

/** Membership in constant time. The list must not change once it has been asked about. */
export function hasSubject(subjects: readonly string[], subject: string): boolean {
  if (subjects.length <= SCAN_UP_TO) return subjects.includes(subject);
  let set = sets.get(subjects);
  if (set === undefined) sets.set(subjects, (set = new Set(subjects)));
  return set.has(subject);
}
