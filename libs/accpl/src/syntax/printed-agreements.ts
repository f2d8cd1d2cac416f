import type { Agreement } from '../agreement.js';
import { fieldError } from '../input-error.js';
import { agreementFromJson } from './json/agreement-json.js';
import { objectOf } from './json/json-shapes.js';
import { looksLikeJson, readAgreements, readJsonValues } from './read-agreements.js';

export interface PrintedAgreement {
  readonly agreement: Agreement;
  readonly isRevoked: boolean;
}

/** Leaves out what the service adds to an agreement, so that its answer can be read as it is. */
export function withoutReadOnlyFields(json: Record<string, unknown>): Record<string, unknown> {
  const { version, status, standing, created, warnings, position, text, ...terms } = json;
  return terms;
}

/** Like `readAgreements`, but it also takes what the service answers: agreements with their state, or a list of them. */
export function readPrintedAgreements(text: string): PrintedAgreement[] {
  if (!looksLikeJson(text)) return readAgreements(text).map((agreement) => ({ agreement, isRevoked: false }));
  return readJsonValues(text, (value) => {
    const { items, next = null } = objectOf(value, 'the agreement');
    if (!Array.isArray(items)) return [printedFromJson(value)];
    if (next !== null) throw fieldError('items', 'are only one page of a longer list');
    return items.map(printedFromJson);
  }).flat();
}

function printedFromJson(value: unknown): PrintedAgreement {
  const json = objectOf(value, 'the agreement');
  const { status = 'active' } = json;
  if (status !== 'active' && status !== 'revoked') throw fieldError('status', 'must be "active" or "revoked"');
  return { agreement: agreementFromJson(withoutReadOnlyFields(json)), isRevoked: status === 'revoked' };
}
