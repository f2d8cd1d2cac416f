import { Param, type ArgumentMetadata, type PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { fieldError, InputError, normalizeName } from '#accpl';

/** Checks whatever a decorator gave a schema, as in `@Query({ schema })`. */
export class SchemaPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    return schema ? parseWith(schema as z.ZodType, value, data ?? `the ${type}`) : value;
  }
}

/** Fails like every other reader of input: with the first fault, naming its field. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, whole: string): Output {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt field also shows up as a missing one, and the spelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue?.code === 'unrecognized_keys') {
    const field = z.core.toDotPath([...issue.path, issue.keys[0] ?? '']);
    throw new InputError('unknown_field', `unknown field ${field} in ${whole}`, { field });
  }
  const field = z.core.toDotPath(issue?.path ?? []) || whole;
  if (issue?.code === 'invalid_type' && issue.input === undefined) throw fieldError(field, 'is required');
  throw fieldError(field, `is not valid. ${issue?.message}`, issue?.code === 'too_big' ? 'limit_exceeded' : undefined);
}

/** A subject, asset or id, in normal form. */
export function nameSchema(field: string): z.ZodString {
  return z.string().overwrite((value) => normalizeName(value, field));
}

/** Such a name in a path. */
export function Name(field: string): ParameterDecorator {
  return Param(field, { schema: nameSchema(field) });
}

/** A whole number in a path or a query. */
export function integerSchema(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const digits = (value: unknown): unknown =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  const expected = `It must be a whole number from ${min} to ${max}.`;
  return z.preprocess(digits, z.int(expected).min(min, expected).max(max, expected));
}

/** `true` or `false` in a query. */
export const flagSchema = z.enum(['true', 'false']).transform((value) => value === 'true');
