import { type Agreement, type Constraint, parseAmount, positiveOf, type Prerequisite, printConstraint } from '#accpl';
import { familyOf } from '../actions.js';
import { canonical, isMetered, sortedDistinct } from '../constraints.js';
import { quote, type Report, within } from '../report.js';

/** A policy, with its principal constraints worked into the list of those whom it can permit. */
export interface Grant {
  readonly place: string;
  readonly action: string;
  readonly subjects: readonly string[];
  readonly prerequisite: Prerequisite;
}

/** Restates an agreement without the constructs that ODRL lacks, wherever that changes no decision. */
export function simplify(
  agreement: Agreement,
  place: string,
  report: Report,
): { shared: Prerequisite; grants: Grant[] } {
  const admitted = admit(agreement.subjects, agreement.prerequisite);
  const grants = agreement.policies.flatMap(({ id, action, prerequisite }) => {
    const grant = { place: within(place, `policy ${quote(id)}`), action, subjects: admit(admitted, prerequisite) };
    if (grant.subjects.length > 0) return [{ ...grant, prerequisite: withoutPrincipals(prerequisite, grant.subjects) }];
    report.note(grant.place, 'left out: it permits none of the subjects');
    return [];
  });
  // What every policy asks for can be asked once, unless each policy has its own pool for it.
  const isCommon = (constraint: Constraint): boolean =>
    (grants.length === 1 || !isMetered(constraint)) &&
    grants.every((grant) => grant.prerequisite.some((other) => printConstraint(other) === printConstraint(constraint)));
  const common = grants[0]?.prerequisite.filter(isCommon) ?? [];
  const commonTexts = new Set(common.map(printConstraint));
  const users = [...new Set(grants.flatMap((grant) => grant.subjects))];
  const rest = grants.map((grant) => ({
    ...grant,
    prerequisite: grant.prerequisite.filter((constraint) => !commonTexts.has(printConstraint(constraint))),
  }));
  return {
    shared: largestPayments(canonical([...withoutPrincipals(agreement.prerequisite, users), ...common])),
    grants: withoutIncluded(rest, report),
  };
}

function admit(subjects: readonly string[], prerequisite: Prerequisite): readonly string[] {
  return prerequisite.reduce((remaining, constraint) => {
    const inner = positiveOf(constraint);
    if (inner.type !== 'principal') return remaining;
    const listed = new Set(inner.subjects);
    return remaining.filter((subject) => listed.has(subject) === (inner === constraint));
  }, subjects);
}

/** A count by principal that covers everyone who can make a use is a plain count. */
function withoutPrincipals(prerequisite: Prerequisite, users: readonly string[]): Prerequisite {
  return canonical(
    prerequisite.flatMap((constraint): Constraint[] => {
      if (positiveOf(constraint).type === 'principal') return [];
      if (constraint.type !== 'countByPrin') return [constraint];
      const counted = new Set(constraint.subjects);
      return [users.every((user) => counted.has(user)) ? { type: 'count', limit: constraint.limit } : constraint];
    }),
  );
}

/** Two `paid`s in one currency ask for the larger amount, where two duties would ask for the sum. */
function largestPayments(prerequisite: Prerequisite): Prerequisite {
  return prerequisite.filter(
    (one, index) =>
      one.type !== 'paid' ||
      !prerequisite.some((other, otherIndex) => {
        if (other.type !== 'paid' || other.currency !== one.currency) return false;
        const excess = parseAmount(other.amount) - parseAmount(one.amount);
        return excess > 0n || (excess === 0n && otherIndex < index);
      }),
  );
}

/** Naming an ODRL action permits all that it includes, so each of those must be permitted on the same terms. */
function withoutIncluded(grants: readonly Grant[], report: Report): Grant[] {
  const termsOf = (grant: Grant): string => JSON.stringify([grant.subjects, grant.prerequisite]);
  const byTerms = new Map<string, Grant[]>();
  for (const grant of grants) {
    const terms = termsOf(grant);
    byTerms.set(terms, [...(byTerms.get(terms) ?? []), grant]);
    if (
      grant.prerequisite.some(isMetered) &&
      grants.some((other) => other !== grant && other.action === grant.action)
    ) {
      report.refuse(grant.place, `ODRL cannot say which of the policies for ${grant.action} is charged first`);
    }
  }
  return [...byTerms.values()].flatMap((alike) => {
    const actions = new Set(alike.map((grant) => grant.action));
    const included = new Set([...actions].flatMap((action) => familyOf(action).slice(1)));
    const roots = sortedDistinct(alike, (grant) => grant.action).filter((grant) => !included.has(grant.action));
    for (const { action, place, prerequisite } of roots) {
      const others = familyOf(action).slice(1);
      const missing = others.filter((other) => !actions.has(other));
      const shown = missing.slice(0, 4).join(', ') + (missing.length > 4 ? ` and ${missing.length - 4} more` : '');
      if (missing.length > 0) {
        report.refuse(
          place,
          `ODRL's ${action} includes ${shown}, which the agreement does not permit on the same terms`,
        );
      } else if (others.length > 0 && prerequisite.some(isMetered)) {
        report.refuse(place, `ODRL cannot count ${action} apart from the actions that it includes`);
      }
    }
    return roots;
  });
}
