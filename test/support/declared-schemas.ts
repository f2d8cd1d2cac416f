import { fileURLToPath } from 'node:url';
import ts from 'typescript';

type Schema = Record<string, any>;

const DECLARED = fileURLToPath(new URL('../../apps/api/src/http/declared.ts', import.meta.url));
const ANSWERS = fileURLToPath(new URL('../../apps/api/src/http/answers.ts', import.meta.url));
/** A type cannot say that a number is whole. All are, but for these fields and the values of a context. */
const FRACTIONAL = new Set(['value']);

/** An answer gives a request back as it was sent. */
const REQUESTS = new Set(['Request', 'LicenseRequest']);
/** Stored answers may hold the words of another release. */
const OPEN = new Set(['FindingType']);

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const capital = (word: string) => word[0]!.toUpperCase() + word.slice(1);
const partsOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);

/** OpenAPI schemas, by name, for what the interfaces `Declared` and `Answers` list, and for all that those hold. */
export function declaredSchemas(): Record<string, Schema> {
  const options = { module: ts.ModuleKind.NodeNext, customConditions: ['accpl-source'], strict: true, types: [] };
  const program = ts.createProgram([DECLARED], { ...options, lib: ['lib.es2022.d.ts'] });
  const checker = program.getTypeChecker();
  const listedIn = (file: string) =>
    checker.getTypeAtLocation(program.getSourceFile(file)!.statements.find(ts.isInterfaceDeclaration)!).getProperties();
  const byType = (listed: ts.Symbol[]) => new Map(listed.map((each) => [checker.getTypeOfSymbol(each), each.name]));
  const commentOf = (symbol: ts.Symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const unions = byType(listedIn(DECLARED));
  /** Empty until the unions are done: what an event holds has names of its own, since it never changes. */
  let answers = new Map<ts.Type, string>();
  const schemas: Record<string, Schema> = {};
  const owners = new Map<string, ts.Type>();

  function named(name: string, type: ts.Type, make: () => Schema) {
    if ((owners.get(name) ?? type) !== type) throw new Error(`Two types would both be ${name}. Rename one.`);
    if (!owners.has(name)) {
      owners.set(name, type);
      schemas[name] = make();
    }
    return ref(name);
  }

  function schemaOf(type: ts.Type, field = '', ownName?: string): Schema {
    const all = partsOf(type).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    const parts = all.filter(({ flags }) => !(flags & ts.TypeFlags.Null));
    if (parts.length === 0) return { type: 'string', nullable: true, enum: [null] };
    const bare = checker.getNonNullableType(type);
    const name = unions.get(bare) ?? answers.get(bare);
    const kinds = name && name !== ownName ? [ref(name)] : joinEnums(parts.map((part) => plainSchemaOf(part, field)));
    const schema = kinds.length === 1 ? kinds[0]! : { anyOf: kinds };
    return parts.length < all.length ? { ...schema, nullable: true } : schema;
  }

  function plainSchemaOf(type: ts.Type, field: string): Schema {
    if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
    if (type.isNumberLiteral()) return { type: 'integer', enum: [type.value] };
    if (type.flags & ts.TypeFlags.BooleanLiteral)
      return { type: 'boolean', enum: [checker.typeToString(type) === 'true'] };
    if (type.flags & ts.TypeFlags.StringLike) return { type: 'string' };
    if (type.flags & ts.TypeFlags.Number)
      return FRACTIONAL.has(field) ? { type: 'number' } : { type: 'integer', format: 'int64' };
    if (checker.isArrayType(type)) return { type: 'array', items: schemaOf(type.getNumberIndexType()!) };
    if (type.getStringIndexType())
      return { type: 'object', additionalProperties: schemaOf(type.getStringIndexType()!, 'value') };
    if (type.getProperties().length === 0) throw new Error(`${field}: ${checker.typeToString(type)} has no schema.`);
    if (answers.size > 0) return REQUESTS.has(type.symbol?.name) ? ref('LicenseRequest') : objectOf([type]);
    return type.isClassOrInterface()
      ? named(`Recorded${type.symbol.name}`, type, () => objectOf([type]))
      : objectOf([type]);
  }

  /** A field is required where each of the forms requires it. */
  function objectOf(forms: readonly ts.Type[]): Schema {
    const fields = new Map(forms.flatMap((form) => form.getProperties().map((field) => [field.name, field] as const)));
    const properties: Schema = {};
    for (const [name, field] of fields) {
      const written = (field.valueDeclaration as ts.PropertySignature | undefined)?.type?.getText() ?? '';
      const schema: Schema = OPEN.has(written) ? { type: 'string' } : schemaOf(checker.getTypeOfSymbol(field), name);
      const description = commentOf(field);
      properties[name] = description && !schema.$ref ? { ...schema, description } : schema;
    }
    const isRequired = (field?: ts.Symbol) => field && !(field.flags & ts.SymbolFlags.Optional);
    const required = [...fields.keys()].filter((name) => forms.every((form) => isRequired(form.getProperty(name))));
    return { type: 'object', properties, ...(required.length > 0 && { required }) };
  }

  // Stock generators want each member named, and told apart by a discriminator.
  for (const [union, name] of unions) {
    const byTag = new Map<string, ts.Type[]>();
    for (const form of partsOf(union)) {
      for (const { value } of partsOf(checker.getTypeOfSymbol(form.getProperty('type')!)) as ts.StringLiteralType[]) {
        byTag.set(value, [...(byTag.get(value) ?? []), form]);
      }
    }
    const mapping: Record<string, string> = {};
    for (const [tag, forms] of [...byTag].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const member = objectOf(forms);
      if (forms.length > 1) member.oneOf = forms.map((form) => objectOf([form]));
      member.properties.type = { type: 'string', enum: [tag] };
      if (name === 'Event') {
        // Later releases add fields.
        schemas[`${tag}Data`] = { ...member.properties.data, additionalProperties: true };
        member.properties.data = ref(`${tag}Data`);
      }
      const memberName = capital(tag) + (name === 'Event' ? name : 'Constraint');
      schemas[memberName] = member;
      mapping[tag] = ref(memberName).$ref;
    }
    const oneOf = Object.values(mapping).map(($ref) => ({ $ref }));
    schemas[name] = { oneOf, discriminator: { propertyName: 'type', mapping } };
  }
  answers = byType(listedIn(ANSWERS));
  for (const answer of listedIn(ANSWERS)) {
    const description = commentOf(answer) || undefined;
    schemas[answer.name] = { ...schemaOf(checker.getTypeOfSymbol(answer), '', answer.name), description };
  }
  return Object.fromEntries(Object.entries(schemas).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A union's literals arrive one by one, and in the order in which the compiler met them. */
function joinEnums(kinds: readonly Schema[]): Schema[] {
  const open = new Set(kinds.filter((kind) => !kind.enum).map(({ type }) => type));
  const literals = kinds.filter((kind) => kind.enum && !open.has(kind.type));
  const joined = [...new Set(literals.map(({ type }) => type))].map((type) => {
    const values = literals.flatMap((kind) => (kind.type === type ? kind.enum : [])).sort();
    return type === 'boolean' && values.length === 2 ? { type } : { type, enum: values };
  });
  return [...kinds.filter((kind) => !kind.enum), ...joined];
}
