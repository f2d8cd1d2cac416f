import type { Constraint, Membership, Meter, PositiveConstraint, Prerequisite, Recurrence } from '../../agreement.js';
import { fieldError, wrongType } from '../../input-error.js';
import { isLease } from '../../meaning/leases.js';
import { isMeter } from '../../meaning/meters.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeCurrency, normalizePrice } from '../../values/money.js';
import { normalizeName } from '../../values/names.js';
import { normalizeInteger, normalizeNumber } from '../../values/numbers.js';
import { normalizeAnchor, normalizeInterval, normalizeTerm } from '../../values/periods.js';
import { normalizeDuration, normalizeTime } from '../../values/time.js';
import { leaseFrom, NOT_NEGATABLE } from '../well-formed.js';
import {
  flagFromJson,
  listOf,
  namesFromJson,
  objectOf,
  optionalNamesFromJson,
  refuseUnknownFields,
} from './json-shapes.js';

const CONSTRAINT_FIELDS: Record<Constraint['type'], readonly string[]> = {
  principal: ['type', 'subjects'],
  count: ['type', 'limit'],
  countByPrin: ['type', 'subjects', 'limit'],
  not: ['type', 'constraint'],
  from: ['type', 'time'],
  until: ['type', 'time'],
  within: ['type', 'duration'],
  paid: ['type', 'amount', 'currency'],
  attributed: ['type', 'to'],
  oneOf: ['type', 'attribute', 'values'],
  atMost: ['type', 'attribute', 'value'],
  atLeast: ['type', 'attribute', 'value'],
  quota: ['type', 'limit', 'per', 'every', 'anchor'],
  distinct: ['type', 'limit', 'of', 'per', 'every', 'anchor'],
  atOnce: ['type', 'limit', 'per'],
  lease: ['type', 'term', 'max', 'offline'],
  holds: ['type', 'policy', 'per'],
  in: ['type', 'group', 'collection', 'per'],
};

/** An absent prerequisite is `true`. */
export function prerequisiteFromJson(value: unknown, field: string): Prerequisite {
  if (value === undefined) return [];
  return listOf(value, field, LIMITS.constraints, 'constraints').map((item, index): Constraint => {
    const path = `${field}[${index}]`;
    const json = constraintFields(item, path);
    if (json.type !== 'not') return positiveFromJson(json, path);
    const inner = `${path}.constraint`;
    const constraint = positiveFromJson(constraintFields(json.constraint, inner), inner);
    if (isMeter(constraint) || isLease(constraint))
      throw fieldError(inner, `must not be of type ${constraint.type}: ${NOT_NEGATABLE}`);
    return { type: 'not', constraint };
  });
}

type ConstraintFields = Record<string, unknown> & { type: Constraint['type'] };

function constraintFields(value: unknown, path: string): ConstraintFields {
  const json = objectOf(value, path);
  if (typeof json.type !== 'string' || !Object.hasOwn(CONSTRAINT_FIELDS, json.type)) {
    throw wrongType(`${path}.type`, `one of ${Object.keys(CONSTRAINT_FIELDS).join(', ')}`, json.type);
  }
  const fields = json as ConstraintFields;
  refuseUnknownFields(fields, CONSTRAINT_FIELDS[fields.type], path);
  return fields;
}

function positiveFromJson(json: ConstraintFields, path: string): PositiveConstraint {
  const { type } = json;
  const subjects = (): string[] => namesFromJson(json.subjects, `${path}.subjects`, 'subjects');
  const limit = (most: number = LIMITS.count): number => normalizeInteger(json.limit, `${path}.limit`, 0, most);
  const attribute = (): string => normalizeName(json.attribute, `${path}.attribute`);
  switch (type) {
    case 'not':
      throw fieldError(path, 'must not be a negation: negations do not nest');
    case 'principal':
      return { type, subjects: subjects() };
    case 'count':
      return { type, limit: limit() };
    case 'countByPrin':
      return { type, subjects: subjects(), limit: limit() };
    case 'from':
    case 'until':
      return { type, time: normalizeTime(json.time, `${path}.time`, type === 'from' ? 'start' : 'end') };
    case 'within':
      return { type, duration: normalizeDuration(json.duration, `${path}.duration`) };
    case 'paid':
      return {
        type,
        amount: normalizePrice(json.amount, `${path}.amount`),
        currency: normalizeCurrency(json.currency, `${path}.currency`),
      };
    case 'attributed':
      return { type, to: normalizeName(json.to, `${path}.to`) };
    case 'oneOf':
      return { type, attribute: attribute(), values: namesFromJson(json.values, `${path}.values`, 'values') };
    case 'atMost':
    case 'atLeast':
      return { type, attribute: attribute(), value: normalizeNumber(json.value, `${path}.value`) };
    case 'quota':
      return { type, limit: limit(), ...perFromJson(json, path), ...recurrenceFromJson(json, path) };
    case 'distinct': {
      const counted = { limit: limit(), of: normalizeName(json.of, `${path}.of`) };
      return { type, ...counted, ...perFromJson(json, path), ...recurrenceFromJson(json, path) };
    }
    case 'atOnce':
      return { type, limit: limit(LIMITS.seats), ...perFromJson(json, path) };
    case 'lease': {
      const term = normalizeTerm(json.term, `${path}.term`);
      const max = json.max === undefined ? undefined : normalizeTerm(json.max, `${path}.max`);
      const offline = flagFromJson(json.offline, `${path}.offline`);
      return { ...leaseFrom(term, max, `${path}.max`), ...(offline && { offline }) };
    }
    case 'holds':
      return { type, policy: normalizeName(json.policy, `${path}.policy`), ...perFromJson(json, path) };
    case 'in':
      return membershipFromJson(json, path);
  }
}

function membershipFromJson({ group, collection, per }: ConstraintFields, path: string): Membership {
  if ((group === undefined) === (collection === undefined))
    throw fieldError(path, 'must have either "group" or "collection"');
  if (group === undefined) {
    const named = { type: 'in', collection: normalizeName(collection, `${path}.collection`) } as const;
    return per === undefined ? named : { ...named, per: normalizeName(per, `${path}.per`) };
  }
  if (per !== undefined) throw fieldError(`${path}.per`, 'goes only with a collection');
  return { type: 'in', group: normalizeName(group, `${path}.group`) };
}

function perFromJson(json: ConstraintFields, path: string): Pick<Meter, 'per'> {
  const per = optionalNamesFromJson(json.per, `${path}.per`, 'keys', LIMITS.keys);
  return per.length > 0 ? { per } : {};
}

function recurrenceFromJson({ every, anchor }: ConstraintFields, path: string): Recurrence {
  if (every === undefined && anchor !== undefined) throw fieldError(`${path}.anchor`, 'needs an interval in "every"');
  return {
    ...(every !== undefined && { every: normalizeInterval(every, `${path}.every`) }),
    ...(anchor !== undefined && { anchor: normalizeAnchor(anchor, `${path}.anchor`) }),
  };
}
