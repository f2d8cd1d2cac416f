import { fieldError, InputError, wrongType } from '../../input-error.js';
import { LIMITS, overLimit } from '../../values/limits.js';
import { normalizeName } from '../../values/names.js';
import { pathTo } from './json-reader.js';

export function objectOf(value: unknown, field: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw wrongType(field, 'an object', value);
  return value as Record<string, unknown>;
}

/** A misspelt field must never be ignored: it might have held the limit. */
export function refuseUnknownFields(object: object, known: readonly string[], path: string): void {
  for (const name of Object.keys(object)) {
    if (known.includes(name)) continue;
    const field = pathTo(path, name);
    throw new InputError('unknown_field', `unknown field ${field}; the fields are ${known.join(', ')}`, { field });
  }
}

export function listOf(value: unknown, field: string, limit: number, unit: string): unknown[] {
  if (!Array.isArray(value)) throw wrongType(field, 'a list', value);
  if (value.length > limit) throw overLimit(field, limit, unit);
  return value;
}

export function nonEmptyListOf(value: unknown, field: string, limit: number, unit: string): unknown[] {
  const list = listOf(value, field, limit, unit);
  if (list.length === 0) throw fieldError(field, 'must not be empty');
  return list;
}

export function namesFromJson(value: unknown, field: string, unit: string): string[] {
  return optionalNamesFromJson(nonEmptyListOf(value, field, LIMITS.subjects, unit), field, unit);
}

export function optionalNamesFromJson(
  value: unknown,
  field: string,
  unit: string,
  most: number = LIMITS.subjects,
): string[] {
  const items = value === undefined ? [] : listOf(value, field, most, unit);
  return [...new Set(items.map((item, index) => normalizeName(item, `${field}[${index}]`)))];
}

export function flagFromJson(value: unknown, field: string): boolean {
  if (value !== undefined && typeof value !== 'boolean') throw wrongType(field, 'true or false', value);
  return value === true;
}
