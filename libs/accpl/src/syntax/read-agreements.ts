import type { Agreement } from '../agreement.js';
import { errorAt, InputError } from '../input-error.js';
import { agreementFromJson } from './json/agreement-json.js';
import { JsonReader } from './json/json-reader.js';
import { parseAgreements } from './text/parser.js';

export function looksLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text);
}

/** Reads a file of agreements in any form: text, one JSON object, a JSON array or JSON Lines. */
export function readAgreements(text: string): Agreement[] {
  return looksLikeJson(text) ? readJsonValues(text, agreementFromJson) : parseAgreements(text);
}

/** Reads each value of JSON Lines or of an array, and gives a complaint about it its place. */
export function readJsonValues<Item>(text: string, read: (json: unknown) => Item): Item[] {
  const reader = new JsonReader(text);
  const agreements: Item[] = [];
  const readOne = (): void => {
    const start = reader.offset;
    const json = reader.value();
    try {
      agreements.push(read(json));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw errorAt(text, start, error.code, `in agreement ${agreements.length + 1}, ${error.message}`, error.field);
    }
  };
  while (!reader.atEnd) {
    if (!reader.take('[')) readOne();
    else if (!reader.take(']')) {
      do readOne();
      while (reader.take(','));
      if (!reader.take(']')) throw reader.unexpected('"," or "]"');
    }
  }
  return agreements;
}
