/** The policies that a constraint is judged over: one policy's id, or `null` for the whole policy set. */
export type Scope = string | null;

/** The facts about one agreement, as the evaluator asks for them. */
export interface Environment {
  /** The pool that `count[n]` reads. */
  sharedUses(scope: Scope): number;
  usesBy(subjects: readonly string[], scope: Scope): number;
  /** When the earliest running clock in scope started, in milliseconds since the epoch. */
  clockStartMs(scope: Scope): number | undefined;
  /** Unreversed payments in that currency, in the fixed units of `parseAmount`. */
  paidUnits(currency: string): bigint;
  hasAttributed(subject: string, to: string): boolean;
}

/** A fact as users write it: a count, a running clock, a payment or an attribution. */
export type Fact =
  | { readonly subject: string; readonly policy: string; readonly count: number }
  | { readonly policy: string; readonly startedAt: string }
  | { readonly subject?: string; readonly amount: string; readonly currency: string }
  | { readonly subject: string; readonly to: string };
