import { InputError, isMeter, positiveOf, show, summarizeConstraint, type Prerequisite } from '#accpl';
import { fieldsOf } from './mentions.js';

/** Each subject has its own alias for a value, so no alias equals a listed value, or another subject's. */
export function requireComparable(prerequisite: Prerequisite, privateContext: readonly string[]): void {
  for (const constraint of prerequisite.map(positiveOf)) {
    if (constraint.type === 'holds' || (isMeter(constraint) && constraint.per?.includes('subject'))) continue;
    const { attribute, of, per } = fieldsOf(constraint);
    refusePrivate([attribute, of, per].flat(), privateContext, summarizeConstraint(constraint));
  }
}

export function refusePrivate(attributes: readonly unknown[], privateContext: readonly string[], user: string): void {
  const used = privateContext.find((name) => attributes.includes(name));
  if (used === undefined) return;
  throw new InputError(
    'private_context',
    `${user} cannot use ${show(used)}, which is private in this ledger. Its values can be compared only with the same ` +
      "subject's, in holds or in a meter whose per has subject",
  );
}
