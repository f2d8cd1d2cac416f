import type { Constraint } from '../../agreement.js';
import { errorAt, InputError, show } from '../../input-error.js';
import { LIMITS, overLimit } from '../../values/limits.js';
import { normalizeName } from '../../values/names.js';
import { isMisspelling, readToken, RESERVED, type Token } from './tokens.js';

const STRAYS = [
  [/^(\/\/|--$)/, 'a comment begins with #'],
  [/^\*$/, '* stands only after "for", alone, or after a guard\'s "about", and a name with it needs double quotes'],
] as const;

/** The parser's place in a text. Tokens are read on demand, so a limit is refused without reading the rest. */
export class TokenStream {
  current: Token;
  /** Where the last token that was taken ended. */
  takenTo = 0;
  /** Where each constraint of the present agreement starts, for errors that show only once all of it is read. */
  readonly starts = new Map<Constraint, Token>();

  constructor(private readonly text: string) {
    this.current = this.tokenAt(0);
  }

  tokenAt(offset: number): Token {
    let token = readToken(this.text, offset);
    while (token.kind === 'comment') token = readToken(this.text, token.to);
    return token;
  }

  advance(): Token {
    const taken = this.current;
    this.takenTo = taken.to;
    this.current = this.tokenAt(taken.to);
    return taken;
  }

  /** Whether a token is this symbol, or this keyword in any letter case. */
  is(expected: string, token = this.current): boolean {
    return token.kind === 'symbol'
      ? token.value === expected
      : token.kind === 'word' && token.value.toLowerCase() === expected;
  }

  /** The current word in lower case, if a "[" follows it and so makes it a keyword. */
  bracketKeyword(): string | undefined {
    const { kind, value, to } = this.current;
    return kind === 'word' && this.is('[', this.tokenAt(to)) ? value.toLowerCase() : undefined;
  }

  /** The current token as it stands in the text. */
  written(): string {
    return this.text.slice(this.current.from, this.current.to);
  }

  take(expected: string): boolean {
    const found = this.is(expected);
    if (found) this.advance();
    return found;
  }

  expect(expected: string, described = `"${expected}"`, hint?: () => string | undefined): void {
    if (this.take(expected)) return;
    const isSlip =
      this.current.kind === 'word' && RESERVED.has(expected) && isMisspelling(this.current.value, expected);
    throw this.unexpected(described, isSlip ? `did you mean "${expected}"?` : hint?.());
  }

  name(what: string, normalize = normalizeName): string {
    this.refuseReserved(what);
    return this.value(what, normalize);
  }

  /** One name, or several in braces. */
  names(what: string, unit: string, limit: number = LIMITS.subjects): string[] {
    if (!this.take('{')) return [this.name(what)];
    return [...new Set(this.list('}', { what: 'the list', limit, unit }, () => this.name(what)))];
  }

  /** RFC 3339 allows a space in place of the T, which makes a time two words. */
  time(what: string, read: (text: string, field: string) => string): string {
    return this.value(what, (date, field) => {
      const hasClock = this.current.kind === 'word' && /^\d\d:/.test(this.current.value);
      return read(hasClock ? `${date} ${this.advance().value}` : date, field);
    });
  }

  refuseReserved(expected: string): void {
    const { kind, value } = this.current;
    if (kind === 'word' && RESERVED.has(value.toLowerCase())) {
      throw this.unexpected(expected, `${value} is a reserved word, so a name with it needs double quotes`);
    }
  }

  /** Takes a word or a string, and reads it with a function that the JSON form uses too. */
  value<Value>(what: string, read: (text: string, field: string) => Value): Value {
    const token = this.current;
    if (token.kind !== 'word' && token.kind !== 'quoted') throw this.unexpected(what);
    this.advance();
    return this.placed(token, () => read(token.value, what));
  }

  /** Gives a line and a column to an error that names only a field. */
  placed<Value>(token: Token, read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? this.errorAt(token, error.message, error.code) : error;
    }
  }

  /** Reads items with commas between them, and the symbol that closes the list. */
  list<Item>(
    close: string,
    bound: { what: string; limit: number; unit: string },
    item: () => Item,
    hint?: () => string | undefined,
  ): Item[] {
    const items: Item[] = [];
    do {
      if (items.length === bound.limit) throw this.overLimit(bound.what, bound.limit, bound.unit);
      items.push(item());
    } while (this.take(','));
    this.expect(close, `"," or "${close}"`, hint);
    return items;
  }

  overLimit(what: string, limit: number, unit: string): InputError {
    const { message, code } = overLimit(what, limit, unit);
    return this.errorAt(this.current, message, code);
  }

  unexpected(expected: string, hint?: string): InputError {
    const { kind, value } = this.current;
    const written = this.written();
    if (kind === 'invalid' && !(hint !== undefined && this.atOperator())) return this.errorAt(this.current, value);
    const found = kind === 'end' ? 'the end of the text' : show(kind === 'invalid' ? written : value);
    const advice = STRAYS.find(([pattern]) => pattern.test(written))?.[1] ?? hint;
    return this.errorAt(
      this.current,
      `found ${found}, expected ${expected}${advice === undefined ? '' : `; ${advice}`}`,
    );
  }

  /** Whether the current token is another language's operator, rather than part of a name such as AT&T. */
  private atOperator(): boolean {
    return /^(?:.[;=]|\W[&|])$/s.test(this.text.slice(this.current.from - 1, this.current.to));
  }

  errorAt(token: Token, cause: string, code = 'syntax_error'): InputError {
    return errorAt(this.text, token.from, code, cause);
  }
}
