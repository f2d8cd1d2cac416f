import { isQuote, LIMITS } from '#accpl';
import { Problem } from './problem.js';

/**
 * What a route's body may hold, so that a bad one is refused before it is parsed. `bytes` leaves white space out.
 * `values` counts JSON values of any type, and `containers` its objects and lists.
 */
export const BODY_LIMITS = {
  /** One request or record. The largest license request fits with every character escaped. */
  record: { bytes: 512 * 1024, values: 10_000, containers: 10_000 },
  /** Up to 1,000 requests, or 10,000 short records. */
  list: { bytes: LIMITS.bodyBytes, values: 100_000, containers: 20_000 },
  /** Agreements, facts or a rights document: as much as the shortest names and constraints can pack into the bytes. */
  document: { bytes: LIMITS.bodyBytes, values: LIMITS.bodyBytes / 4, containers: LIMITS.bodyBytes / 16 },
} as const;

export type BodyLimit = keyof typeof BODY_LIMITS;

/** A context is the widest object that any route takes, and wide objects are the slowest to parse. */
const MOST_FIELDS_IN_AN_OBJECT = 1000;
/** No shape of this length takes long, so the hot path is spared the scan. */
const HARMLESS_LENGTH = 8 * 1024;
const SPACE = 0x20;

export function bodyTooLarge(limit: number, unit?: string): Problem {
  const size = limit < 2 ** 20 ? `${limit / 1024} KiB` : `${limit / 2 ** 20} MiB`;
  const amount = unit === undefined ? size : `${limit.toLocaleString('en-US')} ${unit}`;
  return new Problem('body_too_large', `The body is over this route's limit of ${amount}.`);
}

export function checkSize(bytes: Buffer, kind: BodyLimit): void {
  const limit = BODY_LIMITS[kind].bytes;
  if (bytes.length <= limit) return;
  let counted = 0;
  for (let index = 0; index < bytes.length; index++) {
    if ((bytes[index] ?? 0) > SPACE && ++counted > limit) throw bodyTooLarge(limit);
  }
}

/** One pass that builds nothing. Text that is not JSON is left to the parser, which stops at its first fault. */
export function checkJsonShape(text: string, kind: BodyLimit): void {
  if (text.length <= HARMLESS_LENGTH) return;
  const limits = BODY_LIMITS[kind];
  const outerFields: number[] = [];
  let [values, containers, fields] = [0, 0, 0];
  for (let index = 0; index < text.length && outerFields.length <= LIMITS.jsonDepth; index++) {
    const char = text.charAt(index);
    if (isQuote(char)) {
      index = closingQuote(text, index);
    } else if (char === ',') {
      if (++values > limits.values) throw bodyTooLarge(limits.values, 'values');
    } else if (char === ':') {
      if (++fields > MOST_FIELDS_IN_AN_OBJECT) throw bodyTooLarge(MOST_FIELDS_IN_AN_OBJECT, 'fields in one object');
    } else if (char === '{' || char === '[') {
      if (++containers > limits.containers) throw bodyTooLarge(limits.containers, 'objects and lists');
      outerFields.push(fields);
      fields = 0;
    } else if (char === '}' || char === ']') {
      fields = outerFields.pop() ?? 0;
    }
  }
}

/** As the parser has it, a curly quote ends only a string that began with one. */
function closingQuote(text: string, start: number): number {
  const isCurly = text.charAt(start) !== '"';
  for (let index = start + 1; index < text.length; index++) {
    const char = text.charAt(index);
    if (char === '"' || (isCurly && isQuote(char))) return index;
    if (char === '\\') index++;
  }
  return text.length;
}
