import type { Constraint, Membership, Request } from '../agreement.js';
import { stringOf } from './context.js';
import type { Situation } from './judge.js';

interface Roster {
  readonly of: 'group' | 'collection';
  readonly name: string;
  readonly member: string;
}

/** The membership that an `in` asks about, or undefined where its attribute is missing or not a string. */
export function rosterOf(constraint: Membership, { subject, asset, context }: Request): Roster | undefined {
  if ('group' in constraint) return { of: 'group', name: constraint.group, member: subject };
  const { collection, per } = constraint;
  if (per === undefined) return { of: 'collection', name: collection, member: asset };
  const value = stringOf(context, per);
  return value === undefined ? undefined : { of: 'collection', name: `${collection}/${value}`, member: asset };
}

/** When the membership ends: null where it is not in force, and undefined where that cannot be told. */
export function memberUntilMs(constraint: Membership, situation: Situation): number | null | undefined {
  const { environment, request, nowMs } = situation;
  const roster = rosterOf(constraint, request);
  if (!roster || !environment.memberUntilMs) return undefined;
  return environment.memberUntilMs(roster.of, [roster.name], roster.member, nowMs) ?? null;
}

/** When an `in` or its negation, which holds now, stops holding. Infinity for any other constraint. */
export function membershipEndsMs(constraint: Constraint, situation: Situation): number {
  const { environment, request, nowMs } = situation;
  if (constraint.type === 'in') return memberUntilMs(constraint, situation) ?? nowMs;
  if (constraint.type !== 'not' || constraint.constraint.type !== 'in') return Infinity;
  const roster = rosterOf(constraint.constraint, request);
  if (!roster || !environment.memberFromMs) return nowMs;
  return environment.memberFromMs(roster.of, roster.name, roster.member, nowMs) ?? Infinity;
}
