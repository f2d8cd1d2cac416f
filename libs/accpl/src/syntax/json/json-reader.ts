import { errorAt, fieldError, type InputError, show } from '../../input-error.js';
import { LIMITS } from '../../values/limits.js';
import { roundingComplaint } from '../../values/numbers.js';
import { isQuote, readQuoted } from '../quoted.js';

const SPACE = /\s*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LONGEST_PATH = 200;

/**
 * Reads JSON values one after another. Unlike JSON.parse it says where an error is, refuses a repeated field or a
 * number that it would round, and takes the spaces and quotes that word processors leave.
 */
export class JsonReader {
  private index = 0;
  private readonly path: (string | number)[] = [];
  private itemFault?: InputError;

  /** An item of the top-level field `batchField` is read as its own InputError, where its fault leaves the rest readable. */
  constructor(
    private readonly text: string,
    private readonly batchField?: string,
  ) {}

  /** Where the next value or symbol starts. */
  get offset(): number {
    if (this.text.charAt(this.index) > ' ' && this.text.charAt(this.index) <= '~') return this.index;
    SPACE.lastIndex = this.index;
    SPACE.test(this.text);
    return (this.index = SPACE.lastIndex);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  value(): unknown {
    const char = this.text.charAt(this.offset);
    if (isQuote(char)) return this.string();
    if (char !== '{' && char !== '[') return this.scalar();
    if (this.path.length >= LIMITS.jsonDepth) {
      throw errorAt(this.text, this.index, 'limit_exceeded', `nesting is over the limit of ${LIMITS.jsonDepth} levels`);
    }
    this.index++;
    return char === '{' ? this.object() : this.array();
  }

  take(symbol: string): boolean {
    const found = this.text[this.offset] === symbol;
    if (found) this.index++;
    return found;
  }

  unexpected(expected: string): InputError {
    const next = /^(?:\w+|.)/su.exec(this.text.slice(this.offset, this.index + 30))?.[0];
    const found = next === undefined ? 'the end of the text' : show(next);
    return errorAt(this.text, this.index, 'invalid_json', `not valid JSON: found ${found}, expected ${expected}`);
  }

  private object(): Record<string, unknown> {
    const fields = new Map<string, unknown>();
    if (this.take('}')) return {};
    do {
      const start = this.offset;
      if (!isQuote(this.text.charAt(start))) throw this.unexpected('a field name in double quotes');
      const name = this.string();
      this.path.push(name);
      if (fields.has(name)) this.refuseField(start, 'duplicate_field', 'is given twice');
      if (!this.take(':')) throw this.unexpected('":"');
      fields.set(name, this.value());
      this.path.pop();
    } while (this.take(','));
    if (!this.take('}')) throw this.unexpected('"," or "}"');
    return Object.fromEntries(fields);
  }

  private array(): unknown[] {
    const items: unknown[] = [];
    if (this.take(']')) return items;
    do {
      this.path.push(items.length);
      items.push(this.value());
      this.path.pop();
      if (this.itemFault && this.path.length === 1) {
        items[items.length - 1] = this.itemFault;
        this.itemFault = undefined;
      }
    } while (this.take(','));
    if (!this.take(']')) throw this.unexpected('"," or "]"');
    return items;
  }

  private string(): string {
    const quoted = readQuoted(this.text, this.index);
    if ('problem' in quoted) throw errorAt(this.text, quoted.at, 'invalid_json', `not valid JSON: ${quoted.problem}`);
    this.index = quoted.end;
    return quoted.value;
  }

  private scalar(): unknown {
    SCALAR.lastIndex = this.index;
    const source = SCALAR.exec(this.text)?.[0];
    if (source === undefined) throw this.unexpected('a value');
    const value: unknown = JSON.parse(source);
    const complaint = typeof value === 'number' ? roundingComplaint(source) : undefined;
    if (complaint !== undefined) this.refuseField(this.index, 'limit_exceeded', complaint);
    this.index += source.length;
    return value;
  }

  private refuseField(offset: number, code: string, complaint: string): void {
    if (this.itemFault) return;
    const field = this.path.reduce<string>(pathTo, '').slice(-LONGEST_PATH) || 'the value';
    const [top, item] = this.path;
    const isInItem = top === this.batchField && typeof item === 'number' && item < LIMITS.batch;
    if (!isInItem) throw errorAt(this.text, offset, code, `${field} ${complaint}`, field);
    this.itemFault = fieldError(field, complaint, code);
  }
}

/** Extends a path such as `policies[0].action` by one step. */
export function pathTo(parent: string, step: string | number): string {
  if (typeof step === 'number') return `${parent}[${step}]`;
  const name = /^[\w-]{1,60}$/.test(step) ? step : show(step);
  return parent === '' ? name : `${parent}.${name}`;
}
