import { fieldError, normalizeName, objectOf, parseTimeMs, refuseUnknownFields, show } from '#accpl';
import { type MeterLimit, timeOf } from '#licensing';

export interface RenewalOutcome {
  readonly granted: boolean;
  readonly reason: string;
  /** The guard that refused. */
  readonly guard: string | null;
  readonly expiresAt: string | null;
  readonly leaseEndsAt: string | null;
}

export interface RequestOutcome extends RenewalOutcome {
  readonly agreement: string | null;
  readonly policy: string | null;
  readonly remaining: number | null;
  readonly limits: readonly MeterLimit[];
}

export type Outcome = RequestOutcome | RenewalOutcome;
export type Expectation = Readonly<Record<string, unknown>>;

export const RENEWAL_FIELDS = ['granted', 'reason', 'guard', 'expiresAt', 'leaseEndsAt'];
export const REQUEST_FIELDS = [...RENEWAL_FIELDS, 'agreement', 'policy', 'remaining', 'limits'];
const LIMIT_FIELDS = ['agreement', 'policy', 'constraint', 'limit', 'used', 'resetsAt'];

/** A time may be written in any zone, and is compared as an instant. An id may be written as a number. */
export function expectationOf(value: unknown, fields: readonly string[], path = 'expect'): Expectation {
  const json = objectOf(value, path);
  refuseUnknownFields(json, fields, path);
  const read = (name: string, item: unknown, field: string): unknown => {
    if (name === 'limits') {
      if (!Array.isArray(item)) throw fieldError(field, `must be a list, not ${show(item)}`);
      return item.map((limit, index) => expectationOf(limit, LIMIT_FIELDS, `${field}[${index}]`));
    }
    if (name === 'granted' && typeof item !== 'boolean')
      throw fieldError(field, `must be true or false, not ${show(item)}`);
    if (['agreement', 'policy', 'guard'].includes(name) && item !== null)
      return normalizeName(typeof item === 'number' ? String(item) : item, field);
    return name.endsWith('At') && item !== null ? timeOf(parseTimeMs(item, field)) : item;
  };
  return Object.fromEntries(Object.entries(json).map(([name, item]) => [name, read(name, item, `${path}.${name}`)]));
}

/** Each field that is not as expected, with both values. */
export function differences(expected: Expectation, actual: object, path = ''): string[] {
  return Object.entries(expected).flatMap(([name, wanted]) => {
    const found = (actual as Expectation)[name];
    if (Array.isArray(wanted) && Array.isArray(found) && wanted.length === found.length) {
      return wanted.flatMap((each: Expectation, at) => differences(each, found[at] as object, `${name}[${at}].`));
    }
    return wanted === found ? [] : [`${path}${name}: expected ${JSON.stringify(wanted)}, got ${JSON.stringify(found)}`];
  });
}
