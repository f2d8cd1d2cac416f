import type { Agreement, Constraint, Meter } from '../agreement.js';
import { show } from '../input-error.js';
import { positiveOf } from '../meaning/judge.js';
import { attributesOf, isMeter } from '../meaning/meters.js';
import { printScope, summarizeConstraint } from '../syntax/text/printer.js';
import { isMisspelling } from '../syntax/text/tokens.js';
import { actorOf } from '../syntax/well-formed.js';
import type { Finding } from './finding.js';

const PLACE_ATTRIBUTES = new Set(['territory', 'country', 'spatial']);
const CODE = /^[a-z]{2,3}$/i;
const PERIOD = /^(?:(?:second|minute|hour|day|week|month|quarter|year)s?|PT?\d+[YMWDHS])$/i;
/** The request's own fields, which are not in its context. A meter can be keyed by the first two. */
const OWN_KEYS = ['subject', 'asset'];
const OWN_FIELDS: Readonly<Record<string, string>> = {
  subject: 'name subjects directly, as in not[Alice]',
  asset: 'the assets covered are those after "about"',
  action: 'give each action a policy of its own',
  quantity: 'limit uses with count or quota',
};

type Pitfall = Pick<Finding, 'type' | 'detail'>;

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

function pitfallOf(constraint: Constraint, { groups }: Agreement): Pitfall | undefined {
  if (isMeter(constraint)) {
    const detail = doubtAboutKeys(constraint);
    return detail === undefined ? undefined : { type: 'doubtful_key', detail };
  }
  const positive = positiveOf(constraint);
  if (groups && (positive.type === 'paid' || positive.type === 'within')) {
    const detail = `reads the whole agreement, so one ${actorOf(positive.type)} acts for every member of the group`;
    return { type: 'shared_by_group', detail };
  }
  const attributes =
    'attribute' in positive ? [positive.attribute] : 'per' in positive ? [positive.per ?? []].flat() : [];
  const [field] = attributes.flatMap((attribute) => resembled(attribute, Object.keys(OWN_FIELDS)) ?? []);
  if (field !== undefined) {
    const advice = 'per' in positive ? 'leave it out of "per"' : OWN_FIELDS[field];
    const detail = `reads the request's context, not its ${field}, and never holds unless the context has that attribute: ${advice}`;
    return { type: 'doubtful_key', detail };
  }
  if (positive.type !== 'oneOf' || !PLACE_ATTRIBUTES.has(positive.attribute)) return undefined;
  const code = positive.values.find((value) => CODE.test(value) && value !== value.toUpperCase());
  if (code === undefined) return undefined;
  const detail = `has ${show(code)}, which does not match ${show(code.toUpperCase())}: country codes are written in capitals`;
  return { type: 'lower_case_code', detail };
}

/** Any word is a valid key, so `per month` reads as an attribute that no request has. */
function doubtAboutKeys(meter: Meter): string | undefined {
  if (meter.type === 'distinct' && meter.per?.includes(meter.of)) {
    return `has ${show(meter.of)} among its per keys too, so each bucket only ever sees one value`;
  }
  for (const key of attributesOf(meter)) {
    const reads = `reads ${show(key)} from the request's context`;
    const meant = resembled(key, OWN_KEYS);
    if (meant) return `${reads}: for the request's own ${meant}, write ${meant}`;
    if (resembled(key, ['action'])) return `${reads}, not its action: ${OWN_FIELDS.action}`;
    if (meter.type !== 'atOnce' && meter.per?.includes(key) && PERIOD.test(key)) {
      return `${reads}: a period is written with every, as in every P1M`;
    }
  }
  return undefined;
}

/** Any case or one slip passes for `subject` and `asset`. The others are a slip away from real words, such as `auction`. */
function resembled(name: string, fields: readonly string[]): string | undefined {
  return fields.find(
    (field) => field === name.toLowerCase() || (OWN_KEYS.includes(field) && isMisspelling(name, field)),
  );
}
