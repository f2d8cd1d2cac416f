import type { Agreement, Constraint, Context, Holds, Lease, Policy } from '../agreement.js';
import type { ContextValues } from '../environment.js';
import { termMs } from '../values/periods.js';
import { stringOf } from './context.js';
import type { Situation } from './judge.js';

/** Infinity stands for `forever`. */
export interface LeaseTerms {
  readonly termMs: number;
  readonly maxMs: number;
  readonly offline?: true;
}

export function isLease(constraint: Constraint): constraint is Lease {
  return constraint.type === 'lease';
}

const parsed = new WeakMap<Lease, LeaseTerms>();

export function termsOfLease(lease: Lease): LeaseTerms {
  let terms = parsed.get(lease);
  if (!terms) {
    terms = { termMs: termMs(lease.term), maxMs: termMs(lease.max ?? lease.term) };
    parsed.set(lease, (terms = lease.offline ? { ...terms, offline: true } : terms));
  }
  return terms;
}

/** The lease that a grant under this policy is, if it is one. */
export function leaseOf(terms: Pick<Agreement, 'prerequisite'>, policy: Policy): LeaseTerms | undefined {
  const lease = terms.prerequisite.find(isLease) ?? policy.prerequisite.find(isLease);
  return lease && termsOfLease(lease);
}

/** The context's values for a `per`, or undefined where one is missing or not a string. */
export function heldValuesOf(per: readonly string[], context: Context | undefined): ContextValues | undefined {
  const entries = per.map((name) => [name, stringOf(context, name)] as const);
  const isWhole = entries.every((entry): entry is readonly [string, string] => entry[1] !== undefined);
  return isWhole ? Object.fromEntries(entries) : undefined;
}

/** The last end among the leases that a `holds` counts: null where there are none, and undefined where it cannot be told. */
export function heldUntilMs({ policy, per }: Holds, situation: Situation): number | null | undefined {
  const { environment, request, nowMs } = situation;
  const { subject, asset } = request;
  if (!per) return environment.heldUntilMs && (environment.heldUntilMs(policy, subject, asset, nowMs) ?? null);
  const values = heldValuesOf(per, request.context);
  if (!values || !environment.heldPerUntilMs) return undefined;
  return environment.heldPerUntilMs(policy, subject, asset, values, nowMs) ?? null;
}
