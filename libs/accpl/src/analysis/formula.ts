import type { Scope } from '../environment.js';

/** Something that a request, the clock or the facts give a value to. Compared by identity. */
export type Variable =
  | { readonly type: 'subject' | 'time' }
  | { readonly type: 'context' | 'paid' | 'attributed' | 'clockAge'; readonly name: string }
  | UsesVariable;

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
