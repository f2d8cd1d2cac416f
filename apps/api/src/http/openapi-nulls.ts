type Schema = Record<string, unknown>;

/** OpenAPI 3.0 has no type for null. */
const ONLY_NULL = { type: 'string', nullable: true, enum: [null] };

/**
 * In OpenAPI 3.0, `nullable` only adds null to the `type` beside it, and an `enum` or a reference can still refuse it.
 * Zod writes it as if it overrode them. This says the same so that a validator agrees.
 */
export function withValidNulls<Document extends object>(document: Document): Document {
  return JSON.parse(JSON.stringify(document), (_key, value: Schema | null) =>
    value?.nullable === true ? admittingNull(value) : value,
  ) as Document;
}

function admittingNull(schema: Schema): Schema {
  if (schema.type !== undefined) {
    return Array.isArray(schema.enum)
      ? { ...schema, enum: [...new Set([...(schema.enum as unknown[]), null])] }
      : schema;
  }
  const { nullable, description, ...others } = schema;
  return { description, anyOf: [others, ONLY_NULL] };
}
