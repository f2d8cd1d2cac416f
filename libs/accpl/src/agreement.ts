/** The JSON form of an agreement, with every name normalized and every default filled in. */
export interface Agreement {
  readonly id?: string;
  readonly subjects: readonly string[];
  readonly asset: string;
  readonly exclusive: boolean;
  readonly prerequisite: Prerequisite;
  readonly policies: readonly Policy[];
}

export interface Policy {
  readonly id: string;
  readonly action: string;
  readonly prerequisite: Prerequisite;
}

/** A conjunction; the empty one is `true`. */
export type Prerequisite = readonly Constraint[];

export type Constraint = PositiveConstraint | { readonly type: 'not'; readonly constraint: PositiveConstraint };

export type PositiveConstraint =
  | { readonly type: 'principal'; readonly subjects: readonly string[] }
  | { readonly type: 'count'; readonly limit: number }
  | { readonly type: 'countByPrin'; readonly subjects: readonly string[]; readonly limit: number }
  | { readonly type: 'from' | 'until'; readonly time: string }
  | { readonly type: 'within'; readonly duration: string }
  | { readonly type: 'paid'; readonly amount: string; readonly currency: string }
  | { readonly type: 'attributed'; readonly to: string }
  | { readonly type: 'oneOf'; readonly attribute: string; readonly values: readonly string[] }
  | { readonly type: 'atMost' | 'atLeast'; readonly attribute: string; readonly value: number };

export type Answer = 'Permitted' | 'NotPermitted' | 'Unregulated';

export type Context = Readonly<Record<string, string | number | boolean>>;

export interface Request {
  readonly subject: string;
  readonly action: string;
  readonly asset: string;
  /** Uses asked for, all or nothing. One where absent. */
  readonly quantity?: number;
  readonly context?: Context;
}
