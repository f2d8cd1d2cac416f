import type { Agreement, Constraint, Lease, Policy } from '../agreement.js';
import { termMs } from '../values/periods.js';

/** Infinity stands for `forever`. */
export interface LeaseTerms {
  readonly termMs: number;
  readonly maxMs: number;
}

export function isLease(constraint: Constraint): constraint is Lease {
  return constraint.type === 'lease';
}

const parsed = new WeakMap<Lease, LeaseTerms>();

export function termsOfLease(lease: Lease): LeaseTerms {
  let terms = parsed.get(lease);
  if (!terms) parsed.set(lease, (terms = { termMs: termMs(lease.term), maxMs: termMs(lease.max ?? lease.term) }));
  return terms;
}

/** The lease that a grant under this policy is, if it is one. */
export function leaseOf(terms: Pick<Agreement, 'prerequisite'>, policy: Policy): LeaseTerms | undefined {
  const lease = terms.prerequisite.find(isLease) ?? policy.prerequisite.find(isLease);
  return lease && termsOfLease(lease);
}
