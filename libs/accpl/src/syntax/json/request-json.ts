import type { Context, Request } from '../../agreement.js';
import { fieldError, wrongType } from '../../input-error.js';
import { LIMITS, overLimit } from '../../values/limits.js';
import { normalizeAction, normalizeName } from '../../values/names.js';
import { normalizeInteger, normalizeNumber } from '../../values/numbers.js';
import { pathTo } from './json-reader.js';
import { objectOf, refuseUnknownFields } from './json-shapes.js';

export type NormalRequest = Request & { readonly quantity: number; readonly agreement?: string };

export const REQUEST_FIELDS = ['subject', 'action', 'asset', 'quantity', 'agreement', 'context'];

/** Checks a request, and returns it in normal form: `context` is absent when it is empty. */
export function requestFromJson(value: unknown): NormalRequest {
  const json = objectOf(value, 'the request');
  refuseUnknownFields(json, REQUEST_FIELDS, '');
  const request: { -readonly [Field in keyof NormalRequest]: NormalRequest[Field] } = {
    subject: normalizeName(json.subject, 'subject'),
    action: normalizeAction(json.action, 'action'),
    asset: normalizeName(json.asset, 'asset'),
    quantity: json.quantity === undefined ? 1 : normalizeInteger(json.quantity, 'quantity', 1, LIMITS.quantity),
  };
  if (json.agreement !== undefined) request.agreement = normalizeName(json.agreement, 'agreement');
  const context = json.context === undefined ? undefined : contextFromJson(json.context);
  if (context !== undefined) request.context = context;
  return request;
}

export function contextFromJson(value: unknown, path = 'context'): Context | undefined {
  const json = objectOf(value, path);
  const names = Object.keys(json);
  if (names.length === 0) return undefined;
  if (names.length > LIMITS.contextAttributes) throw overLimit(path, LIMITS.contextAttributes, 'attributes');

  const attributes = new Map<string, Context[string]>();
  for (const written of names) {
    const name = normalizeName(written, `an attribute name in ${path}`);
    const field = pathTo(path, name);
    if (attributes.has(name)) throw fieldError(field, 'is given twice', 'duplicate_field');
    attributes.set(name, attributeFromJson(json[written], field));
  }
  return Object.fromEntries(attributes);
}

function attributeFromJson(value: unknown, field: string): Context[string] {
  if (typeof value === 'string') return normalizeName(value, field);
  if (typeof value === 'number') return normalizeNumber(value, field);
  if (typeof value === 'boolean') return value;
  throw wrongType(field, 'a string, a number, true or false', value);
}
