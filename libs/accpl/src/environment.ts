import type { Context, Meter } from './agreement.js';
import type { Period } from './values/periods.js';

/** The policies that a constraint is judged over: one policy's id, or `null` for the whole policy set. */
export type Scope = string | null;

/** The entries of one meter that a request is judged against. */
export interface Bucket {
  readonly type: Meter['type'];
  /** The meter's `meterIdentity`. */
  readonly meter: string;
  /** The request's values for the `per` keys, in the keys' sorted order. */
  readonly values: readonly string[];
  /** The requester, where `subject` is among those keys. */
  readonly subject?: string;
  readonly period?: Period;
  /** For a `distinct`: the request's value for the key that it counts. */
  readonly value?: string;
}

export interface BucketUse {
  /** Uses, different values or seats. */
  readonly used: number;
  /** For a `distinct`: whether the bucket's `value` is among them. */
  readonly hasValue?: boolean;
  /** For an `atOnce`: the first end among its open leases. */
  readonly firstEndMs?: number;
}

/**
 * The facts about one agreement, as the evaluator asks for them. What needs an optional method that is missing does not
 * hold, and nor does its negation. An end of Infinity means none.
 */
export interface Environment {
  /** The pool that `count[n]` reads. */
  sharedUses(scope: Scope): number;
  usesBy(subjects: readonly string[], scope: Scope): number;
  /** When the earliest running clock in scope started, in milliseconds since the epoch. */
  clockStartMs(scope: Scope): number | undefined;
  /** Unreversed payments in that currency, in the fixed units of `parseAmount`. */
  paidUnits(currency: string): bigint;
  hasAttributed(subject: string, to: string): boolean;
  /** The last end among the member's memberships in force in any of these, or undefined where there is none. */
  memberUntilMs?(
    of: 'group' | 'collection',
    names: readonly string[],
    member: string,
    nowMs: number,
  ): number | undefined;
  /** The first start after now among the member's terms in it, or undefined where there is none. */
  memberFromMs?(of: 'group' | 'collection', name: string, member: string, nowMs: number): number | undefined;
  bucketUse?(bucket: Bucket, nowMs: number): BucketUse;
  /** The last end among the subject's open leases on the asset from that policy, or undefined where there is none. */
  heldUntilMs?(policy: string, subject: string, asset: string, nowMs: number): number | undefined;
  /** The same, among the leases whose request had each of these context values. */
  heldPerUntilMs?(
    policy: string,
    subject: string,
    asset: string,
    values: ContextValues,
    nowMs: number,
  ): number | undefined;
}

export type ContextValues = Readonly<Record<string, string>>;

/** A fact as users write it: a count, a running clock, a payment, an attribution, a membership, a lease or a reading. */
export type Fact =
  | { readonly subject: string; readonly policy: string; readonly count: number }
  | { readonly policy: string; readonly startedAt: string }
  | { readonly subject?: string; readonly amount: string; readonly currency: string }
  | { readonly subject: string; readonly to: string }
  | { readonly group: string; readonly member: string; readonly from?: string; readonly until?: string }
  | { readonly collection: string; readonly member: string; readonly from?: string; readonly until?: string }
  | { readonly subject: string; readonly holds: string; readonly until?: string; readonly context?: Context }
  | Reading
  | (Reading & { readonly policy: string });

/** What the request's own bucket holds, of the meter with this text. With no `policy`, the meter is the set's. */
interface Reading {
  readonly meter: string;
  readonly used: number;
  readonly hasValue?: boolean;
}
