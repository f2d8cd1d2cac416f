import { LIMITS } from '../../values/limits.js';
import { JsonReader } from './json-reader.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const LOWER_E = 0x65;
const UPPER_E = 0x45;
const BRACE = 0x7b;
const END_BRACE = 0x7d;
const BRACKET = 0x5b;
const END_BRACKET = 0x5d;
const EXACT_DIGITS = 15;

/** JSON, with a repeated field or a number that would be rounded refused by name, and errors by line and column. */
export function parseJson(text: string): unknown {
  return parseBatchJson(text, undefined);
}

/** The same, but such a fault in an item of the list `batchField` leaves an InputError in that item's place. */
export function parseBatchJson(text: string, batchField: string | undefined): unknown {
  const written = countWrittenFields(text);
  if (written !== undefined) {
    try {
      const value: unknown = JSON.parse(text);
      // JSON.parse keeps only the last of a repeated field, so equal counts mean that there was none.
      if (countFields(value) === written) return value;
    } catch {
      // The reader below says where and why.
    }
  }
  const reader = new JsonReader(text, batchField);
  const value = reader.value();
  if (!reader.atEnd) throw reader.unexpected('the end of the text');
  return value;
}

/** Undefined where the text has deep nesting or a long number, which need the careful reader. */
function countWrittenFields(text: string): number | undefined {
  let fields = 0;
  let depth = 0;
  let digits = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if ((code >= ZERO && code <= NINE) || code === POINT) {
      if (++digits > EXACT_DIGITS) return undefined;
      continue;
    }
    if (digits > 0 && (code === LOWER_E || code === UPPER_E)) return undefined;
    digits = 0;
    if (code === QUOTE) {
      for (index++; index < text.length && text.charCodeAt(index) !== QUOTE; index++) {
        if (text.charCodeAt(index) === BACKSLASH) index++;
      }
    } else if (code === COLON) fields++;
    else if (code === END_BRACE || code === END_BRACKET) depth--;
    else if ((code === BRACE || code === BRACKET) && ++depth > LIMITS.jsonDepth) return undefined;
  }
  return fields;
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let fields = Array.isArray(value) ? 0 : children.length;
  for (const child of children) fields += countFields(child);
  return fields;
}
