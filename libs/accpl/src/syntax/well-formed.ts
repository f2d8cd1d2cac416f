import type { Agreement, Constraint, Lease, Prerequisite } from '../agreement.js';
import { fieldError, show } from '../input-error.js';
import { positiveOf } from '../meaning/judge.js';
import { isLease } from '../meaning/leases.js';
import { FOREVER, termMs } from '../values/periods.js';
import { summarizeConstraint } from './text/printer.js';

/** A rule that an agreement breaks as a whole. The JSON form names the field, and the text points at the constraint. */
export interface Flaw {
  readonly field: string;
  readonly constraint?: Constraint;
  readonly cause: string;
}

export const NOT_NEGATABLE = 'a meter or a lease cannot be negated';

export const ONLY_GUARDS = 'only a guard may be about *; an agreement names one asset or a collection';

const OF_A_DEAL = new Set(['count', 'countByPrin', 'within', 'paid', 'attributed', 'lease', 'holds']);

export function flawOf(agreement: Agreement): Flaw | undefined {
  const { prerequisite, policies } = agreement;
  if (agreement.guard && agreement.exclusive)
    return { field: 'exclusive', cause: 'a guard grants nothing, so it cannot be exclusive' };
  if (agreement.exclusive && (agreement.groups || agreement.anyone || agreement.collection)) {
    const cause = 'an exclusive agreement must list its subjects and name one asset, with no group, * or collection';
    return { field: 'exclusive', cause };
  }
  const setLease = prerequisite.find(isLease);
  const leased = new Map(policies.map(({ id, prerequisite }) => [id, setLease ?? prerequisite.find(isLease)]));

  const causeOf = (constraint: Constraint, scope: string | null): string | undefined => {
    const positive = positiveOf(constraint);
    if (agreement.guard) {
      if (!OF_A_DEAL.has(positive.type)) return undefined;
      return 'belongs to a deal: a guard may use only principals, time, context, in[…] and meters';
    }
    switch (positive.type) {
      case 'paid':
      case 'within':
        return agreement.anyone && `cannot stand under *: one ${actorOf(positive.type)} would act for everyone`;
      case 'lease':
        return constraint === (scope === null ? setLease : leased.get(scope))
          ? undefined
          : "is a second lease: a policy has at most one, with the set's counted in";
      case 'atOnce': {
        const lacking = (scope === null ? [...leased.keys()] : [scope]).find((id) => !leased.get(id));
        return lacking && `counts open leases, so policy ${show(lacking)} needs a lease[…]`;
      }
      case 'holds':
        if (scope === null) return "stands only in a policy's prerequisite, not in the set's";
        if (!leased.has(positive.policy)) return 'names no policy of this agreement';
        return leased.get(positive.policy) ? undefined : 'names a policy that has no lease[…]';
      default:
        return undefined;
    }
  };
  const flawIn = (constraints: Prerequisite, scope: string | null, path: string): Flaw | undefined => {
    for (const [index, constraint] of constraints.entries()) {
      const cause = causeOf(constraint, scope);
      if (cause)
        return { field: `${path}[${index}]`, constraint, cause: `${summarizeConstraint(constraint)} ${cause}` };
    }
    return undefined;
  };
  return policies.reduce(
    (flaw, policy, index) => flaw ?? flawIn(policy.prerequisite, policy.id, `policies[${index}].prerequisite`),
    flawIn(prerequisite, null, 'prerequisite'),
  );
}

/** Who meets this constraint on behalf of all the subjects. */
export function actorOf(type: 'paid' | 'within'): string {
  return type === 'paid' ? 'payer' : 'first viewer';
}

/** A lease from a term and a `max` that are each in normal form. */
export function leaseFrom(term: string, max: string | undefined, maxField: string): Lease {
  if (max !== undefined && termMs(max) < termMs(term)) {
    throw fieldError(maxField, `must not be shorter than the term ${term}, but is ${max}`);
  }
  return { type: 'lease', term, ...(max !== undefined && term !== FOREVER && { max }) };
}
