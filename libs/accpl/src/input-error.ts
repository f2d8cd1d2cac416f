export interface Place {
  readonly field?: string;
  readonly line?: number;
  readonly column?: number;
}

/** The only error that bad input throws. Its message names the cause and the place. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code: string;
  readonly field?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(code: string, message: string, place: Place = {}) {
    super(message);
    this.code = code;
    this.field = place.field;
    this.line = place.line;
    this.column = place.column;
  }
}

/** `field` is a path, or a phrase for the whole input, such as "the request", which names no field. */
export function fieldError(field: string, complaint: string, code = 'invalid_field'): InputError {
  return new InputError(code, `${field} ${complaint}`, { field: field.startsWith('the ') ? undefined : field });
}

export function errorAt(text: string, offset: number, code: string, cause: string, field?: string): InputError {
  const { line, column } = lineAndColumn(text, offset);
  return new InputError(code, `line ${line}, column ${column}: ${cause}`, { field, line, column });
}

/** Both count from 1, and a column is a code point. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let column = 1;
  for (let index = text.startsWith('\ufeff') ? 1 : 0; index < offset; index++) {
    const char = text.charAt(index);
    if (char === '\n' || (char === '\r' && text[index + 1] !== '\n')) {
      line++;
      column = 1;
    } else if (char < '\udc00' || char > '\udfff') {
      column++;
    }
  }
  return { line, column };
}

// Characters that a reader cannot see, that pass for a plain space, or that reorder the line around them.
const HIDDEN = /[\p{Cc}\p{Bidi_Control}\u00a0\u00ad\u2007\u200b\u2028\u2029\u202f\u2060\ufeff]/gu;

export function reveal(text: string): string {
  return text.replace(HIDDEN, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A JSON string in which nothing is invisible. */
export function quote(text: string): string {
  return reveal(JSON.stringify(text));
}

const SHOWN_LENGTH = 60;

/** A user's value, short and safe enough to put in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return quote(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value);
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export function wrongType(field: string, expected: string, value: unknown): InputError {
  return fieldError(field, value === undefined ? 'is required' : `must be ${expected}, not ${show(value)}`);
}
