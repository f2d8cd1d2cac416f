import type { Agreement, Policy } from '../../agreement.js';
import { fieldError, InputError, show } from '../../input-error.js';
import { LIMITS, overLimit } from '../../values/limits.js';
import { normalizeAction, normalizeName } from '../../values/names.js';
import { flawOf, ONLY_GUARDS } from '../well-formed.js';
import { prerequisiteFromJson } from './constraint-json.js';
import {
  flagFromJson,
  namesFromJson,
  nonEmptyListOf,
  objectOf,
  optionalNamesFromJson,
  refuseUnknownFields,
} from './json-shapes.js';

const FIELDS = [
  'id',
  'guard',
  'subjects',
  'groups',
  'anyone',
  'asset',
  'collection',
  'anyAsset',
  'exclusive',
  'prerequisite',
  'policies',
];

/** Checks an agreement in its JSON form, and returns it in normal form. */
export function agreementFromJson(value: unknown): Agreement {
  const json = objectOf(value, 'the agreement');
  refuseUnknownFields(json, FIELDS, '');
  const exclusive = flagFromJson(json.exclusive, 'exclusive');
  const agreement: Agreement = {
    ...(json.id !== undefined && { id: normalizeName(json.id, 'id') }),
    ...(flagFromJson(json.guard, 'guard') && { guard: true }),
    ...audienceFromJson(json),
    ...targetFromJson(json),
    exclusive,
    prerequisite: prerequisiteFromJson(json.prerequisite, 'prerequisite'),
    policies: policiesFromJson(json.policies),
  };
  const flaw = flawOf(agreement);
  if (flaw) throw new InputError('invalid_field', `${flaw.field}: ${flaw.cause}`, { field: flaw.field });
  return agreement;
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

function targetFromJson(json: Record<string, unknown>): Pick<Agreement, 'asset' | 'collection' | 'anyAsset'> {
  const asset = normalizeName(json.asset, 'asset');
  const collection = flagFromJson(json.collection, 'collection');
  if (!flagFromJson(json.anyAsset, 'anyAsset')) return { asset, ...(collection && { collection }) };
  if (json.guard !== true) throw fieldError('anyAsset', `needs "guard": true, since ${ONLY_GUARDS}`);
  if (asset !== '*' || collection) throw fieldError('anyAsset', 'goes with "asset": "*", and with no collection');
  return { asset, anyAsset: true };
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
