import type {
  Agreement,
  Constraint,
  Meter,
  Policy,
  PositiveConstraint,
  Prerequisite,
  Recurrence,
} from './agreement.js';
import { fieldError, InputError, show, wrongType } from './input-error.js';
import { listOf, nonEmptyListOf, objectOf, refuseUnknownFields } from './json-shapes.js';
import { isLease } from './leases.js';
import { LIMITS, overLimit } from './limits.js';
import { isMeter } from './meters.js';
import { normalizeCurrency, normalizePrice } from './money.js';
import { normalizeAction, normalizeName } from './names.js';
import { normalizeInteger, normalizeNumber } from './numbers.js';
import { normalizeAnchor, normalizeInterval, normalizeTerm } from './periods.js';
import { normalizeDuration, normalizeTime } from './time.js';
import { flawOf, leaseFrom, NOT_NEGATABLE } from './well-formed.js';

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
  lease: ['type', 'term', 'max'],
  holds: ['type', 'policy'],
};

const FIELDS = ['id', 'subjects', 'groups', 'anyone', 'asset', 'collection', 'exclusive', 'prerequisite', 'policies'];

/** Checks an agreement in its JSON form, and returns it in normal form. */
export function agreementFromJson(value: unknown): Agreement {
  const json = objectOf(value, 'the agreement');
  refuseUnknownFields(json, FIELDS, '');
  const exclusive = flagFromJson(json.exclusive, 'exclusive');
  const agreement: Agreement = {
    ...(json.id !== undefined && { id: normalizeName(json.id, 'id') }),
    ...audienceFromJson(json),
    asset: normalizeName(json.asset, 'asset'),
    ...(flagFromJson(json.collection, 'collection') && { collection: true }),
    exclusive,
    prerequisite: prerequisiteFromJson(json.prerequisite, 'prerequisite'),
    policies: policiesFromJson(json.policies),
  };
  const flaw = flawOf(agreement);
  if (flaw) throw new InputError('invalid_field', `${flaw.field}: ${flaw.cause}`, { field: flaw.field });
  return agreement;
}

function flagFromJson(value: unknown, field: string): boolean {
  if (value !== undefined && typeof value !== 'boolean') throw wrongType(field, 'true or false', value);
  return value === true;
}

function audienceFromJson(json: Record<string, unknown>): Pick<Agreement, 'subjects' | 'groups' | 'anyone'> {
  const anyone = flagFromJson(json.anyone, 'anyone');
  const groups = optionalNamesFromJson(json.groups, 'groups', 'groups');
  if (!anyone && groups.length === 0) return { subjects: namesFromJson(json.subjects, 'subjects', 'subjects') };
  const subjects = optionalNamesFromJson(json.subjects, 'subjects', 'subjects');
  const listed = subjects.length + groups.length;
  if (anyone && listed > 0) throw fieldError('anyone', 'covers everyone, so it takes no subjects or groups');
  if (listed > LIMITS.subjects) throw overLimit('groups', LIMITS.subjects, 'subjects and groups together');
  return anyone ? { subjects, anyone } : { subjects, groups };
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
    const constraint = positiveFromJson(constraintFields(json.constraint, inner), inner);
    if (isMeter(constraint) || isLease(constraint))
      throw fieldError(inner, `is a ${constraint.type}, and ${NOT_NEGATABLE}`);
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
      return leaseFrom(
        term,
        json.max === undefined ? undefined : normalizeTerm(json.max, `${path}.max`),
        `${path}.max`,
      );
    }
    case 'holds':
      return { type, policy: normalizeName(json.policy, `${path}.policy`) };
  }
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

function namesFromJson(value: unknown, field: string, unit: string): string[] {
  return optionalNamesFromJson(nonEmptyListOf(value, field, LIMITS.subjects, unit), field, unit);
}

function optionalNamesFromJson(value: unknown, field: string, unit: string, most: number = LIMITS.subjects): string[] {
  const items = value === undefined ? [] : listOf(value, field, most, unit);
  return [...new Set(items.map((item, index) => normalizeName(item, `${field}[${index}]`)))];
}
