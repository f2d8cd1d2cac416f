import type { Agreement, Constraint } from '../agreement.js';
import { show } from '../input-error.js';
import { positiveOf } from '../meaning/judge.js';
import { printScope, summarizeConstraint } from '../syntax/text/printer.js';
import { actorOf } from '../syntax/well-formed.js';
import type { Finding } from './finding.js';

const PLACE_ATTRIBUTES = new Set(['territory', 'country', 'spatial']);
const CODE = /^[a-z]{2,3}$/i;

/** Constraints that are valid, but seldom mean what their writer did. No solver is needed to see them. */
export function* pitfallsOf(agreement: Agreement): Generator<Finding> {
  for (const { id, prerequisite } of [{ id: null, prerequisite: agreement.prerequisite }, ...agreement.policies]) {
    for (const constraint of prerequisite) {
      const pitfall = pitfallOf(constraint, agreement);
      if (!pitfall) continue;
      const text = summarizeConstraint(constraint);
      const detail = `${text} in ${printScope(id)} ${pitfall.detail}`;
      yield { type: pitfall.type, ...(id !== null && { policy: id }), constraint: text, detail };
    }
  }
}

function pitfallOf(constraint: Constraint, { groups }: Agreement): Pick<Finding, 'type' | 'detail'> | undefined {
  const positive = positiveOf(constraint);
  if (groups && (positive.type === 'paid' || positive.type === 'within')) {
    const detail = `reads the whole agreement, so one ${actorOf(positive.type)} acts for every member of the group`;
    return { type: 'shared_by_group', detail };
  }
  if (positive.type !== 'oneOf' || !PLACE_ATTRIBUTES.has(positive.attribute)) return undefined;
  const code = positive.values.find((value) => CODE.test(value) && value !== value.toUpperCase());
  if (code === undefined) return undefined;
  const detail = `has ${show(code)}, which does not match ${show(code.toUpperCase())}: country codes are written in capitals`;
  return { type: 'lower_case_code', detail };
}
