import type { Agreement, Constraint, Lease, Meter, Prerequisite } from '../agreement.js';
import { isBound, positiveOf } from '../meaning/judge.js';
import { isLease } from '../meaning/leases.js';
import { FOREVER, monthsOf } from '../values/periods.js';
import { describeDuration, durationMs } from '../values/time.js';
import { printName } from './text/printer.js';

const MOST_NAMES = 5;

/** An agreement read back in plain English, a sentence an item. */
export function describeAgreement(agreement: Agreement): string[] {
  if (agreement.guard) return describeGuard(agreement);
  const { asset, exclusive, prerequisite, policies } = agreement;
  const audience = describeAudience(agreement);
  const target = describeTarget(agreement);
  const sentences = policies.flatMap((policy) => {
    const conditions = describeAll(policy.prerequisite);
    const permission = `${audience} may ${printName(policy.action)} ${target}${conditions && ` if ${conditions}`}`;
    const leases = policy.prerequisite.filter(isLease).map((lease) => `Each such grant is ${describeLease(lease)}.`);
    return [`Under policy ${printName(policy.id)}, ${permission}.`, ...leases];
  });
  sentences.push(...prerequisite.filter(isLease).map((lease) => `Every grant is ${describeLease(lease)}.`));
  if (!prerequisite.every(isLease)) {
    const which = policies.length === 1 ? 'This' : 'All of this, with uses counted across the policies,';
    sentences.push(`${which} applies only if ${describeAll(prerequisite)}.`);
  }
  if (exclusive) {
    const actions = listNames([...new Set(policies.map(({ action }) => action))], 'or');
    const bounds = prerequisite.filter(isBound);
    const where = bounds.length === 0 ? '' : ` if ${describeAll(bounds)}`;
    sentences.push(`It is exclusive: nobody else may ${actions} ${printName(asset)}${where}.`);
  }
  return sentences;
}

function describeGuard(guard: Agreement): string[] {
  const { prerequisite, policies } = guard;
  const actions = listNames([...new Set(policies.map(({ action }) => action))], 'or');
  const bounds = describeAll(prerequisite.filter(isBound));
  const demands = describeAll(prerequisite.filter((constraint) => !isBound(constraint)));
  const requests = `${describeAudience(guard)} asks to ${actions} ${describeTarget(guard)}`;
  return [
    `This guard grants nothing. It must also permit whenever ${requests}${bounds && `, if ${bounds}`}.`,
    ...(demands ? [`It refuses unless ${demands}.`] : []),
    ...policies.map(({ id, action, prerequisite }) => {
      const conditions = describeAll(prerequisite);
      return `Under policy ${printName(id)}, a request to ${printName(action)} passes${conditions && ` if ${conditions}`}.`;
    }),
  ];
}

function describeTarget({ asset, collection, anyAsset }: Agreement): string {
  return anyAsset ? 'anything' : `${collection ? 'anything in the collection ' : ''}${printName(asset)}`;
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

function describeAudience({ subjects, groups, anyone }: Agreement): string {
  if (anyone) return 'anyone';
  const listed = listNames(subjects, 'and');
  if (!groups) return listed;
  return `${listed && `${listed} and `}any member of the group ${listNames(groups, 'or')}`;
}

function describeLease({ term, max = term, offline }: Lease): string {
  const kind = offline ? 'an offline lease' : 'a lease';
  if (term === FOREVER) return `${kind} with no end`;
  const lease = `${kind} of ${describeDuration(term)}`;
  if (max === FOREVER) return `${lease}, which can be renewed without end`;
  if (durationMs(max) === durationMs(term)) return `${lease}, which cannot be extended`;
  return `${lease}, which can be renewed up to ${describeDuration(max)} from the grant`;
}

function describeMeter(meter: Meter): string {
  const { limit, per } = meter;
  const each = per ? ` for each ${listNames(per, 'and')}` : ' in all';
  if (meter.type === 'atOnce') return `there would be at most ${counted(limit, 'seat')} taken at once${each}`;
  const what =
    meter.type === 'quota' ? counted(limit, 'use') : `${counted(limit, 'different value')} of ${printName(meter.of)}`;
  if (meter.every === undefined) return `there would be at most ${what}${each}`;
  const months = monthsOf(meter.every);
  const interval =
    months === undefined
      ? describeDuration(meter.every)
      : months % 12 === 0
        ? counted(months / 12, 'year')
        : counted(months, 'month');
  const anchor = meter.anchor === undefined ? '' : `, counted from ${meter.anchor}`;
  return `there would be at most ${what}${each} in the present period of ${interval}${anchor}`;
}

function counted(amount: number, unit: string): string {
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`;
}

function describeAll(prerequisite: Prerequisite): string {
  return join(
    prerequisite.flatMap((constraint) => describeCondition(constraint) ?? []),
    'and',
  );
}

/** A lease is no condition, and gets a sentence of its own. */
function describeCondition(constraint: Constraint): string | undefined {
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
    case 'quota':
    case 'distinct':
    case 'atOnce':
      return describeMeter(positive);
    case 'holds': {
      const same = positive.per ? ` for the same ${listNames(positive.per, 'and')}` : '';
      return `the requester holds ${either('an', 'no')} open lease on it from policy ${printName(positive.policy)}${same}`;
    }
    case 'in': {
      const is = either('is', 'is not');
      if ('group' in positive) return `the requester ${is} in the group ${printName(positive.group)}`;
      const { collection, per } = positive;
      if (per === undefined) return `the asset ${is} in the collection ${printName(collection)}`;
      return `the asset ${is} in the collection ${printName(`${collection}/`)} for the request's ${printName(per)}`;
    }
    case 'lease':
      return undefined;
  }
}
