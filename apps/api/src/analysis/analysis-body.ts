import {
  agreementFromJson,
  fieldError,
  LIMITS,
  objectOf,
  readAgreements,
  refuseUnknownFields,
  withoutReadOnlyFields,
  type Agreement,
} from '#accpl';
import { PlainText } from '../http/bodies.js';
import { withinField } from '../http/within-field.js';

export function agreementsOfBody(body: unknown): Agreement[] {
  const json = body instanceof PlainText ? { agreements: body.text } : objectOf(body, 'the body');
  refuseUnknownFields(json, ['agreements'], '');
  return agreementsIn(json.agreements, 'agreements', LIMITS.batch);
}

export function versionsOfBody(body: unknown): [older: Agreement, newer: Agreement] {
  const json = objectOf(body, 'the body');
  refuseUnknownFields(json, ['old', 'new'], '');
  return [agreementsIn(json.old, 'old', 1)[0], agreementsIn(json.new, 'new', 1)[0]];
}

/** Reads text, one agreement's JSON, or a list of either. */
function agreementsIn(value: unknown, field: string, most: number): [Agreement, ...Agreement[]] {
  if (value === undefined) throw fieldError(field, 'is required');
  const agreements: Agreement[] = [];
  const items: unknown[] = Array.isArray(value) ? value : [value];
  for (const [index, item] of items.entries()) {
    const read = readItem(item, Array.isArray(value) ? `${field}[${index}]` : field);
    if (agreements.length + read.length > most) {
      throw fieldError(field, `must hold at most ${most} agreement${most === 1 ? '' : 's'}`, 'limit_exceeded');
    }
    agreements.push(...read);
  }
  const [first, ...rest] = agreements;
  if (!first) throw fieldError(field, 'holds no agreement', 'agreement_count');
  return [first, ...rest];
}

function readItem(item: unknown, field: string): Agreement[] {
  return withinField(field, () => {
    if (typeof item === 'string') return readAgreements(item);
    return [agreementFromJson(withoutReadOnlyFields(objectOf(item, 'the agreement')))];
  });
}
