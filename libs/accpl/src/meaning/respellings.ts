import type { Agreement, Constraint, NegatableConstraint, Prerequisite } from '../agreement.js';
import { hasSubject } from '../values/names.js';
import { stringOf } from './context.js';
import { positiveOf, type Situation } from './judge.js';

const CODE = /^\p{L}{2,3}$/u;

/** A short code in the context that a `oneOf`, or an `in` with `per`, takes only in another case. */
export interface Respelling {
  readonly attribute: string;
  readonly given: string;
  readonly listed: string;
  /** What the constraint comes to, if case is ignored. */
  readonly caseless: NegatableConstraint;
}

export function respellingsOf(prerequisite: Prerequisite, situation: Situation): Respelling[] {
  return prerequisite.flatMap((constraint) => respellingOf(constraint, situation) ?? []);
}

/** The terms as they would be if they took the context's spelling too: of every attribute, or of `only` one. */
export function withoutCase(agreement: Agreement, situation: Situation, only?: string): Agreement {
  const widen = (constraint: Constraint): Constraint => {
    const found = respellingOf(constraint, situation);
    if (!found || (only ?? found.attribute) !== found.attribute) return constraint;
    return constraint.type === 'not' ? { type: 'not', constraint: found.caseless } : found.caseless;
  };
  const policies = agreement.policies.map((policy) => ({ ...policy, prerequisite: policy.prerequisite.map(widen) }));
  return { ...agreement, prerequisite: agreement.prerequisite.map(widen), policies };
}

function respellingOf(constraint: Constraint, { environment, request, nowMs }: Situation): Respelling | undefined {
  const list = positiveOf(constraint);
  const find = (attribute: string, takes: (code: string) => boolean): Omit<Respelling, 'caseless'> | undefined => {
    const given = stringOf(request.context, attribute);
    if (given === undefined || takes(given) || !CODE.test(given)) return undefined;
    const listed = spellingsOf(given).find(takes);
    return listed === undefined ? undefined : { attribute, given, listed };
  };
  if (list.type === 'oneOf') {
    const found = find(list.attribute, (code) => hasSubject(list.values, code));
    return found && { ...found, caseless: { ...list, values: [found.given] } };
  }
  if (list.type !== 'in' || 'group' in list || list.per === undefined) return undefined;
  const named = (code: string): string => `${list.collection}/${code}`;
  const isIn = (code: string): boolean =>
    environment.memberUntilMs?.('collection', [named(code)], request.asset, nowMs) !== undefined;
  const found = find(list.per, isIn);
  return found && { ...found, caseless: { type: 'in', collection: named(found.listed) } };
}

function spellingsOf(code: string): string[] {
  return [...code].reduce(
    (starts, letter) => starts.flatMap((start) => [start + letter.toUpperCase(), start + letter.toLowerCase()]),
    [''],
  );
}
