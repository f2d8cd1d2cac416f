import { type Constraint, formatAmount, normalizeCurrency, normalizeName, normalizePrice, parseAmount } from '#accpl';
import { type Comparison, readComparison, soleValue } from './comparisons.js';
import { textOf } from './graph.js';
import { checkProperties, childrenOf, type Placed } from './nodes.js';
import { invalid, quote, type Report } from './report.js';
import { readActions } from './rule-actions.js';
import type { Translation } from './translation.js';
import { localName, odrlWord, plainName, shortTerm } from './vocabulary.js';

const DBPEDIA_CURRENCIES = new Map(
  Object.entries({
    Euro: 'EUR',
    United_States_dollar: 'USD',
    Pound_sterling: 'GBP',
    Japanese_yen: 'JPY',
    Swiss_franc: 'CHF',
    Canadian_dollar: 'CAD',
    Australian_dollar: 'AUD',
  }),
);

const DUTY = {
  read: ['action', 'constraint', 'assignee', 'target', 'attributedParty', 'attributingParty', 'compensatingParty'],
  noted: ['assigner', 'compensatedParty'],
  refused: { consequence: 'ACCPL cannot tell that a duty was broken' },
};

/** The identifiers that the permission itself gives for its parties and assets. */
export type Roles = Readonly<Record<'assignee' | 'assigner' | 'target', readonly string[]>>;

export function readDuties(permission: Placed, roles: Roles, translation: Translation): Constraint[] {
  const { report } = translation;
  const constraints = childrenOf(permission, 'duty', report).flatMap((duty) => readDuty(duty, roles, translation));
  // `paid` reads the total in a currency, so two separate `paid`s would be met by the larger alone.
  const totals = new Map<string, bigint>();
  for (const constraint of constraints) {
    if (constraint.type !== 'paid') continue;
    totals.set(constraint.currency, (totals.get(constraint.currency) ?? 0n) + parseAmount(constraint.amount));
  }
  return [
    ...constraints.filter((constraint) => constraint.type !== 'paid'),
    ...[...totals].map(([currency, units]): Constraint => ({ type: 'paid', amount: formatAmount(units), currency })),
  ];
}

function readDuty(duty: Placed, roles: Roles, translation: Translation): Constraint[] {
  const { report } = translation;
  const { node, place } = duty;
  checkProperties(duty, DUTY, report);
  if (!node.has('action')) report.refuse(place, 'has no action');

  return readActions(duty, translation).flatMap((action) => {
    if (!action.placed || (action.name !== 'compensate' && action.name !== 'attribute')) {
      const shown = shortTerm(textOf(action.node)) || action.name;
      report.refuse(place, `a duty to ${shown} cannot be translated; only compensate and attribute can`);
      return [];
    }
    checkRoles(duty, roles, report);
    const payments: Constraint[] = [];
    let hasAmount = false;
    for (const term of [...childrenOf(action, 'refinement', report), ...childrenOf(duty, 'constraint', report)]) {
      const comparison = readComparison(term, report);
      if (!comparison || isBeforeUse(comparison)) continue;
      if (action.name === 'compensate' && odrlWord(comparison.operand) === 'payAmount' && !hasAmount) {
        hasAmount = true;
        payments.push(...(report.attempt(term.place, () => [paymentOf(comparison)]) ?? []));
      } else {
        report.refuse(term.place, `a duty's condition on ${quote(shortTerm(comparison.operand))} cannot be translated`);
      }
    }
    if (action.name === 'attribute') return attributionsOf(duty, roles, report);
    if (!hasAmount) report.refuse(place, 'a duty to compensate needs a payAmount');
    return payments;
  });
}

function checkRoles({ node, place }: Placed, roles: Roles, report: Report): void {
  const sameAs = {
    assignee: 'assignee',
    compensatingParty: 'assignee',
    attributingParty: 'assignee',
    target: 'target',
  } as const;
  for (const [word, role] of Object.entries(sameAs)) {
    const [own, ...others] = roles[role];
    if (node.all(word).some((value) => textOf(value) !== own || own === '' || others.length > 0)) {
      report.refuse(place, `the duty's ${word} is not the permission's sole ${role}, which ACCPL cannot say`);
    }
  }
}

/** `event lt policyUsage` asks for the duty before the use, as `paid` and `attributed` always do. */
function isBeforeUse({ operand, operator, values }: Comparison): boolean {
  return (
    odrlWord(operand) === 'event' &&
    operator === 'lt' &&
    values.every((value) => odrlWord(textOf(value)) === 'policyUsage')
  );
}

function paymentOf(comparison: Comparison): Constraint {
  const { operator, unit } = comparison;
  if (operator !== 'eq' && operator !== 'gteq') throw invalid(`payAmount takes eq or gteq, not ${operator}`);
  if (unit === undefined) throw invalid('payAmount needs a unit, its currency');
  const code = DBPEDIA_CURRENCIES.get(localName(unit)) ?? localName(unit);
  if (!/^[A-Z]{3}$/.test(code)) throw invalid(`the unit ${quote(unit)} is not an ISO 4217 currency code such as EUR`);
  const amount = normalizePrice(soleValue(comparison), 'payAmount');
  return { type: 'paid', amount, currency: normalizeCurrency(code, 'unit') };
}

function attributionsOf({ node, place }: Placed, roles: Roles, report: Report): readonly Constraint[] {
  const named = node.all('attributedParty').map(textOf);
  const parties = named.length > 0 ? named : roles.assigner;
  if (parties.length === 0 || parties.includes('')) {
    report.refuse(place, 'a duty to attribute needs an attributedParty, or an assigner, with a uid');
    return [];
  }
  if (named.length === 0) report.note(place, 'names no attributedParty, so the attribution is to the assigner');
  const attribution = (to: string): Constraint => ({
    type: 'attributed',
    to: normalizeName(plainName(to), 'attributedParty'),
  });
  return report.attempt(place, () => parties.map(attribution)) ?? [];
}
