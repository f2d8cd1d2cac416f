import type { Agreement, Constraint, Policy, PositiveConstraint, Prerequisite } from './agreement.js';
import { fieldError, show, wrongType } from './input-error.js';
import { listOf, nonEmptyListOf, objectOf, refuseUnknownFields } from './json-shapes.js';
import { LIMITS } from './limits.js';
import { normalizeCurrency, normalizePrice } from './money.js';
import { normalizeAction, normalizeName } from './names.js';
import { normalizeInteger, normalizeNumber } from './numbers.js';
import { normalizeDuration, normalizeTime } from './time.js';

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
};

/** Checks an agreement in its JSON form, and returns it in normal form. */
export function agreementFromJson(value: unknown): Agreement {
  const json = objectOf(value, 'the agreement');
  refuseUnknownFields(json, ['id', 'subjects', 'asset', 'exclusive', 'prerequisite', 'policies'], '');
  const { exclusive = false } = json;
  if (typeof exclusive !== 'boolean') throw wrongType('exclusive', 'true or false', exclusive);
  return {
    ...(json.id !== undefined && { id: normalizeName(json.id, 'id') }),
    subjects: namesFromJson(json.subjects, 'subjects', 'subjects'),
    asset: normalizeName(json.asset, 'asset'),
    exclusive,
    prerequisite: prerequisiteFromJson(json.prerequisite, 'prerequisite'),
    policies: policiesFromJson(json.policies),
  };
}

function policiesFromJson(value: unknown): Policy[] {
  const ids = new Set<string>();
  return nonEmptyListOf(value, 'policies', LIMITS.policies, 'policies').map((item, index) => {
    const path = `policies[${index}]`;
    const json = objectOf(item, path);
    refuseUnknownFields(json, ['id', 'action', 'prerequisite'], path);
    const id = normalizeName(json.id, `${path}.id`);
    if (ids.has(id)) throw fieldError(`${path}.id`, `repeats the policy id ${show(id)}`, 'duplicate_policy');
    ids.add(id);
    return {
      id,
      action: normalizeAction(json.action, `${path}.action`),
      prerequisite: prerequisiteFromJson(json.prerequisite, `${path}.prerequisite`),
    };
  });
}

/** An absent prerequisite is `true`. */
export function prerequisiteFromJson(value: unknown, field: string): Prerequisite {
  if (value === undefined) return [];
  return listOf(value, field, LIMITS.constraints, 'constraints').map((item, index): Constraint => {
    const path = `${field}[${index}]`;
    const json = constraintFields(item, path);
    if (json.type !== 'not') return positiveFromJson(json, path);
    const inner = `${path}.constraint`;
    return { type: 'not', constraint: positiveFromJson(constraintFields(json.constraint, inner), inner) };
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
  const limit = (): number => normalizeInteger(json.limit, `${path}.limit`, 0, LIMITS.count);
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
  }
}

function namesFromJson(value: unknown, field: string, unit: string): string[] {
  const items = nonEmptyListOf(value, field, LIMITS.subjects, unit);
  return [...new Set(items.map((item, index) => normalizeName(item, `${field}[${index}]`)))];
}
