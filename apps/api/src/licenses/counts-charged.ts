import { hasSubject, summarizeConstraint, type Agreement } from '#accpl';

/** The counts that a subject's use of a policy takes from, as text: the set's, then the policy's. */
export function countsCharged(terms: Agreement, policyId: string, subject: string): string[] {
  const own = terms.policies.find(({ id }) => id === policyId)?.prerequisite ?? [];
  return [...terms.prerequisite, ...own]
    .filter((each) => each.type === 'count' || (each.type === 'countByPrin' && hasSubject(each.subjects, subject)))
    .map(summarizeConstraint);
}
