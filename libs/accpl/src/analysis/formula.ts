import type { Meter } from '../agreement.js';
import type { Scope } from '../environment.js';

/** Something that a request, the clock or the facts give a value to. Compared by identity. */
export type Variable =
  { readonly type: 'subject' | 'time' } | NamedVariable | KeyedVariable | UsesVariable | LevelVariable;

/** `attributed` and `member` (of a group) are about the requester, `shelved` (in a collection) about the asset: true from 1 up. */
export interface NamedVariable {
  readonly type: 'context' | 'paid' | 'attributed' | 'clockAge' | 'member' | 'shelved';
  readonly name: string;
}

/**
 * True from 1 up. `holds`: a lease from that policy has the request's values for these attributes, and no others.
 * `shelvedPer`: the asset is in the collection that the one attribute picks, where no constraint names that outright.
 */
export interface KeyedVariable {
  readonly type: 'holds' | 'shelvedPer';
  readonly name: string;
  readonly per: readonly string[];
}

/** How full the request's bucket is. Below 0, a `distinct` already has the request's value. */
export interface LevelVariable {
  readonly type: 'level';
  readonly meter: Meter;
  readonly scope: Scope;
}

/** The sum of the counts over subjects × scope. */
export interface UsesVariable {
  readonly type: 'uses';
  readonly subjects: ReadonlySet<string>;
  readonly scope: Scope;
}

/** Both ends are included. Money is a bigint. */
export interface Range {
  readonly min: number | bigint;
  readonly max: number | bigint;
}

/** A test of one variable. `orMissing` also lets through a value that is absent or of the other type. */
export type Condition = { readonly variable: Variable; readonly orMissing: boolean } & (
  { readonly kind: 'among' | 'notAmong'; readonly names: ReadonlySet<string> } | ({ readonly kind: 'range' } & Range)
);

export interface Choice {
  readonly kind: 'any';
  readonly parts: readonly Formula[];
}

/** There is no negation: each constraint is translated both ways instead. */
export type Formula = Condition | Choice | { readonly kind: 'all'; readonly parts: readonly Formula[] };

export const ALWAYS: Formula = { kind: 'all', parts: [] };
export const NEVER: Formula = { kind: 'any', parts: [] };

export function all(parts: readonly Formula[]): Formula {
  return (parts.length === 1 && parts[0]) || { kind: 'all', parts };
}

export function any(parts: readonly Formula[]): Formula {
  return (parts.length === 1 && parts[0]) || { kind: 'any', parts };
}

export function among(variable: Variable, names: ReadonlySet<string>, wanted: boolean, orMissing: boolean): Formula {
  return { kind: wanted ? 'among' : 'notAmong', variable, orMissing, names };
}

/** For variables that hold whole numbers. */
export function below(variable: Variable, bound: number | bigint, wanted: boolean): Formula {
  const last = typeof bound === 'bigint' ? bound - 1n : bound - 1;
  return { kind: 'range', variable, orMissing: false, min: wanted ? -Infinity : bound, max: wanted ? last : Infinity };
}

const float = new Float64Array(1);
const floatBits = new BigInt64Array(float.buffer);

/** The very next number that JSON can carry, which turns "more than" into an exact "at least". */
export function adjacentNumber(value: number, upwards: boolean): number {
  if (value === 0) return upwards ? Number.MIN_VALUE : -Number.MIN_VALUE;
  float[0] = value;
  floatBits[0] = (floatBits[0] ?? 0n) + (value > 0 === upwards ? 1n : -1n);
  return float[0];
}
