import { hasSubject, meterIdentity, meterOfFact, metersOf, positiveOf, show } from '#accpl';
import type { Agreement, Fact, PositiveConstraint } from '#accpl';
import type { FileFact } from './file-state.js';

interface Mention {
  readonly what: string;
  readonly isIn: (agreement: Agreement) => boolean;
}

/** What facts name and their agreements do not, such as `the group "gold"`: most likely misspelt. */
export function unknownMentions(agreements: readonly Agreement[], facts: readonly FileFact[]): Set<string> {
  const byId = new Map(agreements.map((agreement, index) => [agreement.id ?? `#${index + 1}`, agreement]));
  const unknown = new Set<string>();
  for (const { agreement: id, fact } of facts) {
    const candidates = id === undefined ? agreements : [byId.get(id)];
    for (const { what, isIn } of mentionsOf(fact)) {
      if (!candidates.some((each) => each && isIn(each))) unknown.add(what);
    }
  }
  return unknown;
}

function* mentionsOf(fact: Fact): Generator<Mention> {
  const subject = 'subject' in fact ? fact.subject : undefined;
  if (subject !== undefined) yield { what: `the subject ${show(subject)}`, isIn: (each) => mayMean(each, subject) };
  if ('group' in fact) {
    yield {
      what: `the group ${show(fact.group)}`,
      isIn: (each) =>
        hasSubject(each.groups ?? [], fact.group) ||
        constraintsOf(each).some((one) => 'group' in one && one.group === fact.group),
    };
  } else if ('collection' in fact) {
    yield {
      what: `the collection ${show(fact.collection)}`,
      isIn: (each) => namesCollection(each, fact.collection),
    };
  } else if ('holds' in fact) {
    yield {
      what: `the policy ${show(fact.holds)}`,
      isIn: ({ policies }) => policies.some(({ id }) => id === fact.holds),
    };
  } else if ('meter' in fact) {
    const identity = meterOfFact(fact);
    const where = 'policy' in fact ? `the policy ${show(fact.policy)}` : "the set's prerequisite";
    yield {
      what: `the meter ${show(fact.meter)} in ${where}`,
      isIn: (agreement) =>
        agreement.policies
          .flatMap((policy) => metersOf(agreement, policy))
          .some(({ meter, scope }) => meterIdentity(meter, scope) === identity),
    };
  }
}

function constraintsOf(agreement: Agreement): PositiveConstraint[] {
  return [agreement, ...agreement.policies].flatMap(({ prerequisite }) => prerequisite.map(positiveOf));
}

function namesCollection(agreement: Agreement, name: string): boolean {
  const isAsked = (each: PositiveConstraint): boolean =>
    'collection' in each &&
    (each.per === undefined ? name === each.collection : name.startsWith(`${each.collection}/`));
  return (agreement.collection === true && agreement.asset === name) || constraintsOf(agreement).some(isAsked);
}

function mayMean(agreement: Agreement, subject: string): boolean {
  if (agreement.anyone || agreement.groups?.length || hasSubject(agreement.subjects, subject)) return true;
  // `Bob<count[2]>` reads Bob's uses, whether or not he is a subject.
  return constraintsOf(agreement).some((each) => each.type === 'countByPrin' && hasSubject(each.subjects, subject));
}
