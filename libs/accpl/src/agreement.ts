/** The JSON form of an agreement, with every name normalized and every default filled in. */
export interface Agreement {
  readonly id?: string;
  /** It grants nothing, and must also permit what an agreement grants. */
  readonly guard?: true;
  readonly subjects: readonly string[];
  /** Their members are covered too. Never empty. */
  readonly groups?: readonly string[];
  /** `for *`, with no subjects or groups. */
  readonly anyone?: true;
  readonly asset: string;
  /** `asset` names a collection. */
  readonly collection?: true;
  /** `about *`, which only a guard may be. `asset` is then `*`. */
  readonly anyAsset?: true;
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

export type Constraint = PositiveConstraint | { readonly type: 'not'; readonly constraint: NegatableConstraint };

export type PositiveConstraint = NegatableConstraint | Meter | Lease;

export type NegatableConstraint =
  | { readonly type: 'principal'; readonly subjects: readonly string[] }
  | { readonly type: 'count'; readonly limit: number }
  | { readonly type: 'countByPrin'; readonly subjects: readonly string[]; readonly limit: number }
  | { readonly type: 'from' | 'until'; readonly time: string }
  | { readonly type: 'within'; readonly duration: string }
  | { readonly type: 'paid'; readonly amount: string; readonly currency: string }
  | { readonly type: 'attributed'; readonly to: string }
  | { readonly type: 'oneOf'; readonly attribute: string; readonly values: readonly string[] }
  | { readonly type: 'atMost' | 'atLeast'; readonly attribute: string; readonly value: number }
  | Holds
  | Membership;

/** With `per`, only leases whose request had the same values for those context attributes count. */
export interface Holds {
  readonly type: 'holds';
  readonly policy: string;
  readonly per?: readonly string[];
}

/** The requester is in the group, or the asset in the collection. `per` adds `/` and that attribute's value to its name. */
export type Membership =
  | { readonly type: 'in'; readonly group: string }
  | { readonly type: 'in'; readonly collection: string; readonly per?: string };

/** A limit on a bucket: the entries with this request's values for the `per` keys. */
export type Meter = { readonly limit: number; readonly per?: readonly string[] } & (
  | ({ readonly type: 'quota' } & Recurrence)
  | ({ readonly type: 'distinct'; readonly of: string } & Recurrence)
  | { readonly type: 'atOnce' }
);

export interface Recurrence {
  /** A duration, or whole years and months. */
  readonly every?: string;
  /** Where one period starts. Its UTC offset is kept. */
  readonly anchor?: string;
}

/** `term` and `max` are durations, or `forever`. */
export interface Lease {
  readonly type: 'lease';
  readonly term: string;
  readonly max?: string;
  /** The device may keep its content keys. It changes no decision. */
  readonly offline?: true;
}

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
