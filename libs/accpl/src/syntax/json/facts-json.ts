import type { Meter } from '../../agreement.js';
import type { Fact } from '../../environment.js';
import { fieldError, InputError, show, wrongType } from '../../input-error.js';
import { isMeter, meterIdentity } from '../../meaning/meters.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeAmount, normalizeCurrency } from '../../values/money.js';
import { normalizeName } from '../../values/names.js';
import { normalizeInteger } from '../../values/numbers.js';
import { formatTime, normalizeTime, parseTimeMs } from '../../values/time.js';
import { parsePrerequisite } from '../text/parser.js';
import { printConstraint } from '../text/printer.js';
import { flagFromJson, objectOf, refuseUnknownFields } from './json-shapes.js';
import { contextFromJson } from './request-json.js';

/** Checks a list of facts. Two numbers for one count or meter are refused: they could mean either, or their sum. */
export function factsFromJson(value: unknown): Fact[] {
  if (!Array.isArray(value)) throw wrongType('facts', 'a list', value);
  const counted = new Set<string>();
  return value.map((item, index) => {
    const path = `facts[${index}]`;
    const fact = factFromJson(item, path);
    const once = (key: string, complaint: () => string): void => {
      if (counted.has(key)) throw fieldError(path, complaint());
      counted.add(key);
    };
    if ('count' in fact) {
      once(
        `${fact.subject}\n${fact.policy}`,
        () => `is a second count for ${show(fact.subject)} under policy ${show(fact.policy)}`,
      );
    } else if ('meter' in fact) {
      once(meterOfFact(fact), () => `is a second reading of the meter ${show(fact.meter)}`);
    }
    return fact;
  });
}

export function factFromJson(value: unknown, path: string): Fact {
  const json = objectOf(value, path);
  const only = (...fields: string[]): void => refuseUnknownFields(json, fields, path);
  const name = (field: string): string => normalizeName(json[field], `${path}.${field}`);
  const count = (field: string): number => normalizeInteger(json[field], `${path}.${field}`, 0, LIMITS.count);
  // Null is how the service lists a membership with no bound.
  const bound = (field: 'from' | 'until'): { from?: string; until?: string } =>
    json[field] === undefined || json[field] === null
      ? {}
      : { [field]: normalizeTime(json[field], `${path}.${field}`, field === 'from' ? 'start' : 'end') };

  if ('startedAt' in json) {
    only('policy', 'startedAt');
    return { policy: name('policy'), startedAt: formatTime(parseTimeMs(json.startedAt, `${path}.startedAt`)) };
  }
  if ('amount' in json || 'currency' in json) {
    only('subject', 'amount', 'currency');
    return {
      ...(json.subject !== undefined && { subject: name('subject') }),
      amount: normalizeAmount(json.amount, `${path}.amount`),
      currency: normalizeCurrency(json.currency, `${path}.currency`),
    };
  }
  if ('member' in json || 'group' in json || 'collection' in json) {
    only('collection' in json ? 'collection' : 'group', 'member', 'from', 'until');
    const of = 'collection' in json ? { collection: name('collection') } : { group: name('group') };
    return { ...of, member: name('member'), ...bound('from'), ...bound('until') };
  }
  if ('holds' in json) {
    only('subject', 'holds', 'until', 'context');
    const context = json.context === undefined ? undefined : contextFromJson(json.context, `${path}.context`);
    return { subject: name('subject'), holds: name('holds'), ...bound('until'), ...(context && { context }) };
  }
  if ('meter' in json) {
    only('meter', 'policy', 'used', 'hasValue');
    return {
      meter: printConstraint(meterFromText(json.meter, `${path}.meter`)),
      ...(json.policy !== undefined && { policy: name('policy') }),
      used: count('used'),
      ...(flagFromJson(json.hasValue, `${path}.hasValue`) && { hasValue: true }),
    };
  }
  if ('to' in json) {
    only('subject', 'to');
    return { subject: name('subject'), to: name('to') };
  }
  only('subject', 'policy', 'count');
  return { subject: name('subject'), policy: name('policy'), count: count('count') };
}

/** The meter that a reading is of. */
export function meterOfFact(fact: { readonly meter: string; readonly policy?: string }): string {
  return meterIdentity(meterFromText(fact.meter, 'meter'), fact.policy ?? null);
}

function meterFromText(value: unknown, field: string): Meter {
  try {
    const [meter, ...others] = typeof value === 'string' ? parsePrerequisite(value) : [];
    if (meter && isMeter(meter) && others.length === 0) return meter;
  } catch (error) {
    throw error instanceof InputError ? fieldError(field, `is not a meter: ${error.message}`) : error;
  }
  throw wrongType(field, 'one meter as text, such as quota[5 per subject]', value);
}
