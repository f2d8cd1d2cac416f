import { hasSubject, positiveOf, show, type Constraint, type Context, type Prerequisite } from '#accpl';
import type { AgreementRecord } from '../state/records.js';
import type { Asking } from './ends.js';
import { Rejection } from './rejection.js';

const CODE = /^\p{L}{2,3}$/u;

interface Respelling {
  readonly attribute: string;
  readonly given: string;
  readonly listed: string;
}

/**
 * `gb` must not slip past `not[oneOf[territory, {GB}]]`. Throws where what was granted would not be if its codes were
 * compared without case. This stands outside `decide`, so that the first release's decisions still replay.
 */
export function refuseAmbiguousValues(
  { request: { context }, candidates }: Asking,
  isGrantedUnder: (candidates: readonly AgreementRecord[]) => boolean,
): void {
  if (!context) return;
  const found = candidates.flatMap(({ agreement }) =>
    [agreement, ...agreement.policies].flatMap(({ prerequisite }) => respellingsIn(prerequisite, context)),
  );
  const survives = (codes: Context): boolean => isGrantedUnder(candidates.map((record) => withoutCase(record, codes)));
  const [first] = found;
  if (!first || survives(context)) return;
  // Name the code that makes the difference, where one alone does.
  const byAttribute = new Map(found.map((each) => [each.attribute, each]));
  const cause = [...byAttribute.values()].find(({ attribute, given }) => !survives({ [attribute]: given }));
  throw ambiguousValue(cause ?? first);
}

function ambiguousValue({ attribute, given, listed }: Respelling): Rejection {
  const field = `context.${attribute}`;
  const detail = `${field} is ${show(given)}, but the terms say ${show(listed)}, and that would be refused. Send it as they spell it.`;
  return new Rejection('ambiguous_value', detail, { field });
}

/** The context's codes that a list has only in another case. */
export function respellingsIn(prerequisite: Prerequisite, context: Context): Respelling[] {
  return prerequisite.flatMap((constraint) => respellingIn(constraint, context) ?? []);
}

function respellingIn(constraint: Constraint, context: Context): Respelling | undefined {
  const list = positiveOf(constraint);
  if (list.type !== 'oneOf') return undefined;
  const given = context[list.attribute];
  if (typeof given !== 'string' || hasSubject(list.values, given) || !CODE.test(given)) return undefined;
  const listed = spellingsOf(given).find((spelling) => hasSubject(list.values, spelling));
  return listed === undefined ? undefined : { attribute: list.attribute, given, listed };
}

function spellingsOf(code: string): string[] {
  return [...code].reduce(
    (starts, letter) => starts.flatMap((start) => [start + letter.toUpperCase(), start + letter.toLowerCase()]),
    [''],
  );
}

/** The terms as they would be if each list took the context's spelling too. */
function withoutCase(record: AgreementRecord, context: Context): AgreementRecord {
  const widen = (constraint: Constraint): Constraint => {
    const respelling = respellingIn(constraint, context);
    if (!respelling) return constraint;
    const list = { type: 'oneOf', attribute: respelling.attribute, values: [respelling.given] } as const;
    return constraint.type === 'not' ? { type: 'not', constraint: list } : list;
  };
  const { agreement } = record;
  const policies = agreement.policies.map((policy) => ({ ...policy, prerequisite: policy.prerequisite.map(widen) }));
  return { ...record, agreement: { ...agreement, prerequisite: agreement.prerequisite.map(widen), policies } };
}
