import { type Document, isMap, isNode, isPair, isScalar, isSeq, parseAllDocuments, visit } from 'yaml';
import { InputError, lineAndColumn, looksLikeJson, parseJson } from '#accpl';
import { AliasBudget } from './aliases.js';

type Path = readonly (string | number)[];

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
/** The fields that hold a name, which YAML would take for a number or a boolean where it looks like one. */
const NAME_FIELD =
  /^(name|id|subject|action|asset|agreement|policy|group|collection|member|source|key|value|to|as|replaces|renew|release|refund|revoke)$/;

/** A value in a YAML or JSON file, which can say where it stands. */
export class Spot {
  constructor(
    readonly value: unknown,
    private readonly text: string,
    private readonly rootNode: () => unknown,
    private readonly path: Path = [],
  ) {}

  child(step: string | number): Spot {
    const value = (this.value as Record<string | number, unknown> | null | undefined)?.[step];
    return new Spot(value, this.text, this.rootNode, [...this.path, step]);
  }

  /** Of the deepest part of `field` that is written. */
  place(field = ''): { line: number; column: number } {
    let node = this.rootNode();
    let offset = startOf(node) ?? 0;
    for (const step of [...this.path, ...field.split(/[.[\]]+/)].map(String)) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      node = isSeq(node) && step !== '' ? node.items[Number(step)] : pair?.value;
      offset = startOf(pair?.key ?? node) ?? offset;
    }
    return lineAndColumn(this.text, offset);
  }

  error(code: string, cause: string, field?: string): InputError {
    return new PlacedError(code, cause, this.place(field));
  }

  /** Gives whatever `read` refuses its place in the file. */
  read<Value>(read: (value: unknown) => Value): Value {
    try {
      return read(this.value);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
      throw this.error(
        error.code,
        error.line === undefined ? error.message : `in its text, ${error.message}`,
        error.field,
      );
    }
  }
}

class PlacedError extends InputError {
  constructor(code: string, cause: string, place: { line: number; column: number }) {
    super(code, `line ${place.line}, column ${place.column}: ${cause}`, place);
  }
}

function startOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

/** Each document of the file. JSON is YAML too, but its own parser is far faster, so YAML's is asked only for places. */
export function documentsOf(text: string): Spot[] {
  if (!looksLikeJson(text)) return yamlDocumentsOf(text);
  let root: unknown;
  try {
    return [new Spot(parseJson(text), text, () => (root ??= parseYaml(text)[0]?.contents))];
  } catch (error) {
    // YAML may start with a bracket too, but seldom with a quoted field.
    if (/^[\s[{]*"/.test(text)) throw error;
    return yamlDocumentsOf(text);
  }
}

function parseYaml(text: string): Document[] {
  // The core schema leaves dates, and NO for Norway, as text.
  return parseAllDocuments(text.replace(/\r(?!\n)/g, '\n'), { schema: 'core', merge: true, prettyErrors: false });
}

function yamlDocumentsOf(text: string): Spot[] {
  const invalid = (cause: string, offset = 0): Error =>
    new PlacedError('invalid_yaml', cause, lineAndColumn(text, offset));
  const aliases = new AliasBudget((cause, alias) => invalid(cause, startOf(alias)));
  return parseYaml(text).flatMap((document) => {
    const [fault] = [...document.errors, ...document.warnings];
    if (fault) throw invalid(fault.message, fault.pos[0]);
    aliases.check(document.contents);
    visit(document, {
      Scalar(_key, scalar, ancestors) {
        // As with --context, 01234 is a string.
        const isOddNumber = typeof scalar.value === 'number' && !JSON_NUMBER.test(scalar.source ?? '');
        const isNumberOrBoolean = ['number', 'boolean'].includes(typeof scalar.value);
        if (isOddNumber || (isNumberOrBoolean && holdsName(ancestors))) scalar.value = scalar.source;
      },
    });
    try {
      const value: unknown = document.toJS({ maxAliasCount: -1 });
      return value === null ? [] : [new Spot(value, text, () => document.contents)];
    } catch (error) {
      throw new InputError('invalid_yaml', (error as Error).message);
    }
  });
}

function holdsName(ancestors: readonly unknown[]): boolean {
  const fields = ancestors.flatMap((each) => (isPair(each) && isScalar(each.key) ? String(each.key.value) : []));
  return NAME_FIELD.test(fields.at(-1) ?? '') && !fields.includes('context');
}
