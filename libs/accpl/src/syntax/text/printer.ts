import type { Agreement, Constraint, Meter, Policy, Prerequisite } from '../../agreement.js';
import type { Scope } from '../../environment.js';
import { quote } from '../../input-error.js';
import { isBareName } from './tokens.js';

export function printName(name: string): string {
  return isBareName(name) ? name : quote(name);
}

/** For messages. */
export function printScope(scope: Scope): string {
  return scope === null ? "the set's prerequisite" : `policy ${printName(scope)}`;
}

function printNames(names: readonly string[], most = Infinity): string {
  const shown = names.slice(0, most).map(printName);
  if (names.length > most) shown.push(`… ${names.length - most} more`);
  return names.length === 1 ? shown.join('') : `{${shown.join(', ')}}`;
}

export function printConstraint(constraint: Constraint): string {
  return printShortened(constraint, Infinity);
}

const NAMES_IN_A_MESSAGE = 5;
// Every refusal quotes a constraint, and printing it costs more than judging it.
const summaries = new WeakMap<Constraint, string>();

/** For messages: long lists of names are cut short, so it may not parse again. */
export function summarizeConstraint(constraint: Constraint): string {
  let summary = summaries.get(constraint);
  if (summary === undefined) summaries.set(constraint, (summary = printShortened(constraint, NAMES_IN_A_MESSAGE)));
  return summary;
}

function printShortened(constraint: Constraint, mostNames: number): string {
  switch (constraint.type) {
    case 'not':
      return `not[${printShortened(constraint.constraint, mostNames)}]`;
    case 'principal':
      return printNames(constraint.subjects, mostNames);
    case 'count':
      return `count[${constraint.limit}]`;
    case 'countByPrin':
      return `${printNames(constraint.subjects, mostNames)}<count[${constraint.limit}]>`;
    case 'from':
    case 'until':
      return `${constraint.type}[${constraint.time}]`;
    case 'within':
      return `within[${constraint.duration}]`;
    case 'paid':
      return `paid[${constraint.amount} ${constraint.currency}]`;
    case 'attributed':
      return `attributed[${printName(constraint.to)}]`;
    case 'oneOf': {
      const values = printNames(constraint.values, mostNames);
      return `oneOf[${printName(constraint.attribute)}, ${constraint.values.length === 1 ? `{${values}}` : values}]`;
    }
    case 'atMost':
    case 'atLeast':
      return `${constraint.type}[${printName(constraint.attribute)}, ${constraint.value}]`;
    case 'quota':
    case 'distinct':
    case 'atOnce':
      return printMeter(constraint);
    case 'lease':
      return `lease[${constraint.term}${clause('max', constraint.max)}${constraint.offline ? ' offline' : ''}]`;
    case 'holds':
      return `holds[${printName(constraint.policy)}${clause('per', constraint.per && printNames(constraint.per))}]`;
    case 'in':
      if ('group' in constraint) return `in[group[${printName(constraint.group)}]]`;
      return `in[collection[${printName(constraint.collection)}]${clause('per', constraint.per && printName(constraint.per))}]`;
  }
}

function printMeter(meter: Meter): string {
  const of = meter.type === 'distinct' ? ` ${printName(meter.of)}` : '';
  const periods = meter.type === 'atOnce' ? '' : clause('every', meter.every) + clause('anchor', meter.anchor);
  return `${meter.type}[${meter.limit}${of}${clause('per', meter.per && printNames(meter.per))}${periods}]`;
}

function clause(keyword: string, value: string | undefined): string {
  return value === undefined ? '' : ` ${keyword} ${value}`;
}

function printAll(items: readonly string[]): string {
  return items.length === 1 ? items.join('') : `and[${items.join(', ')}]`;
}

export function printPrerequisite(prerequisite: Prerequisite): string {
  return prerequisite.length === 0 ? 'true' : printAll(prerequisite.map(printConstraint));
}

export function printPolicy({ id, action, prerequisite }: Policy): string {
  return `${printPrerequisite(prerequisite)} =>_${printName(id)} ${printName(action)}`;
}

function printAudience({ subjects, groups = [], anyone }: Agreement): string {
  if (anyone) return '*';
  const items = [...subjects.map(printName), ...groups.map((group) => `group[${printName(group)}]`)];
  return items.length === 1 ? items.join('') : `{${items.join(', ')}}`;
}

/** One line that parses back to the same agreement. */
export function printAgreement(agreement: Agreement): string {
  const { id, guard, asset, collection, anyAsset, exclusive, prerequisite, policies } = agreement;
  const target = anyAsset ? '*' : collection ? `collection[${printName(asset)}]` : printName(asset);
  const head = `${guard ? 'guard' : 'agreement'} ${id === undefined ? '' : `${printName(id)} `}for ${printAudience(agreement)} about ${target}`;
  return `${head} with ${printPrerequisite(prerequisite)} ${exclusive ? '|->' : '->'} ${printAll(policies.map(printPolicy))}.`;
}
