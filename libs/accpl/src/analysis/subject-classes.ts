import { hasSubject } from '../values/names.js';
import { unusedName } from './domain.js';

type Subjects = readonly string[];

/**
 * One subject to stand for each class of subjects that nothing tells apart: they are in the same agreements, and in
 * the same lists in constraints. The work follows those lists and the smaller agreement, not the larger one.
 */
export function representativesOf(first: Subjects, second: Subjects, lists: readonly Subjects[]): Set<string> {
  const classOf = new Map<string, number>();
  let nextClass = 4;
  const agreementClass = (subject: string): number =>
    Number(hasSubject(first, subject)) + 2 * Number(hasSubject(second, subject));

  for (const list of lists) {
    const splitOff = new Map<number, number>();
    for (const subject of list) {
      const before = classOf.get(subject) ?? agreementClass(subject);
      const after = splitOff.get(before) ?? nextClass++;
      splitOff.set(before, after);
      classOf.set(subject, after);
    }
  }
  const listed = new Map<number, string>();
  for (const [subject, id] of classOf) if (!listed.has(id)) listed.set(id, subject);

  const unlisted = (from: Subjects, other: Subjects, inOther: boolean): string | undefined =>
    from.find((subject) => !classOf.has(subject) && (from === other || hasSubject(other, subject)) === inOther);
  const [smaller, larger] = first.length <= second.length ? [first, second] : [second, first];
  const representatives = [
    // Subjects of both agreements come first, as they make the plainest examples.
    unlisted(smaller, larger, true),
    ...listed.values(),
    ...(first === second ? [] : [unlisted(first, second, false), unlisted(second, first, false)]),
    unusedName('someone-else', (name) => classOf.has(name) || agreementClass(name) > 0),
  ];
  return new Set(representatives.filter((subject) => subject !== undefined));
}

/** Nothing tells apart the groups that no `in` asks about, but which of two versions name them: three stand for all. */
export function representativeGroups(first: Subjects, second: Subjects, asked: ReadonlySet<string>): string[] {
  return [
    first.find((group) => !asked.has(group) && hasSubject(second, group)),
    first.find((group) => !asked.has(group) && !hasSubject(second, group)),
    second.find((group) => !asked.has(group) && !hasSubject(first, group)),
    ...asked,
  ].filter((group) => group !== undefined);
}
