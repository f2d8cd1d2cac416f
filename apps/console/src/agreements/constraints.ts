import { positiveOf, type Agreement, type Constraint } from '#accpl';

export function constraintsOf({ prerequisite, policies }: Agreement): Constraint[] {
  return [...prerequisite, ...policies.flatMap((policy) => policy.prerequisite)];
}

/** The currencies in which a payment counts. */
export function currenciesOf(agreement: Agreement): string[] {
  const positives = constraintsOf(agreement).map(positiveOf);
  return [...new Set(positives.flatMap((each) => (each.type === 'paid' ? each.currency : [])))];
}
