import type { Agreement, Constraint, Prerequisite } from './agreement.js';
import { positiveOf } from './judge.js';
import { printName } from './printer.js';
import { describeDuration } from './time.js';

const MOST_NAMES = 5;

/** An agreement read back in plain English, a sentence an item. */
export function describeAgreement({ subjects, asset, exclusive, prerequisite, policies }: Agreement): string[] {
  const sentences = policies.map((policy) => {
    const conditions = policy.prerequisite.length === 0 ? '' : ` if ${describeAll(policy.prerequisite)}`;
    const permission = `${listNames(subjects, 'and')} may ${printName(policy.action)} ${printName(asset)}`;
    return `Under policy ${printName(policy.id)}, ${permission}${conditions}.`;
  });
  if (prerequisite.length > 0) {
    const which = policies.length === 1 ? 'This' : 'All of this, with uses counted across the policies,';
    sentences.push(`${which} applies only if ${describeAll(prerequisite)}.`);
  }
  if (exclusive) {
    const actions = listNames([...new Set(policies.map(({ action }) => action))], 'or');
    const bounds = prerequisite.filter(
      (constraint) => 'time' in positiveOf(constraint) || 'attribute' in positiveOf(constraint),
    );
    const where = bounds.length === 0 ? '' : ` if ${describeAll(bounds)}`;
    sentences.push(`It is exclusive: nobody else may ${actions} ${printName(asset)}${where}.`);
  }
  return sentences;
}

function join(items: readonly string[], conjunction: string): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`;
}

function listNames(names: readonly string[], conjunction: string): string {
  if (names.length <= MOST_NAMES + 1) return join(names.map(printName), conjunction);
  return join([...names.slice(0, MOST_NAMES).map(printName), `${names.length - MOST_NAMES} others`], conjunction);
}

function describeAll(prerequisite: Prerequisite): string {
  return join(prerequisite.map(describeConstraint), 'and');
}

function describeConstraint(constraint: Constraint): string {
  const positive = positiveOf(constraint);
  const either = (plain: string, negated: string): string => (constraint.type === 'not' ? negated : plain);
  switch (positive.type) {
    case 'principal':
      return `the requester ${either('is', 'is not')} ${listNames(positive.subjects, 'or')}`;
    case 'count':
    case 'countByPrin': {
      const whose = positive.type === 'count' ? 'in all' : `by ${listNames(positive.subjects, 'and')}`;
      const uses = positive.limit === 1 ? '1 use has' : `${positive.limit} uses have`;
      return `${either('fewer than', 'at least')} ${uses} been made ${whose}`;
    }
    case 'from':
      return either(`it is ${positive.time} or later`, `it is before ${positive.time}`);
    case 'until':
      return either(`it is before ${positive.time}`, `it is ${positive.time} or later`);
    case 'within':
      return `it is ${either('within', 'at least')} ${describeDuration(positive.duration)} ${either('of', 'after')} the first use`;
    case 'paid':
      return `${either('at least', 'less than')} ${positive.amount} ${positive.currency} has been paid`;
    case 'attributed':
      return `the requester ${either('has', 'has not')} credited ${printName(positive.to)}`;
    case 'oneOf':
      return `${printName(positive.attribute)} ${either('is', 'is given and is not')} ${listNames(positive.values, 'or')}`;
    case 'atMost':
      return `${printName(positive.attribute)} is ${either('at most', 'more than')} ${positive.value}`;
    case 'atLeast':
      return `${printName(positive.attribute)} is ${either('at least', 'less than')} ${positive.value}`;
  }
}
