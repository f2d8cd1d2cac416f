import { type MemberRow, termName } from './members.js';

interface Membership {
  readonly member: string;
  readonly terms: readonly { source: string | null; from: string | null; until: string | null }[];
}

/** The members that a group or a collection has now. */
export interface PresentMembers {
  find(member: string): Promise<Membership | undefined>;
  all(): AsyncIterable<Membership>;
}

/** So many are quicker to look up than a large group is to list. */
const MOST_LOOKED_UP = 50;

/**
 * The present terms, by `termName`, with a date that their row would wipe. A row with an end is a whole new term, but one with
 * none makes a membership last for ever, which a list of names seldom means.
 */
export async function losingDates(
  rows: () => Iterable<MemberRow>,
  present: PresentMembers,
  ifLater = false,
): Promise<Set<string>> {
  const losing = new Set<string>();
  let endless: Map<string, boolean> | undefined;
  for await (const { member, terms } of candidates(rows(), present)) {
    for (const { source, from, until } of terms) {
      if (until === null && (from === null || ifLater)) continue;
      // Made only now, since a first load into an empty group would hold every name for nothing.
      endless ??= new Map(endlessRows(rows()));
      const name = termName({ member, source });
      const hasStart = endless.get(name);
      if (hasStart === false || (hasStart && until !== null)) losing.add(name);
    }
  }
  return losing;
}

async function* candidates(rows: Iterable<MemberRow>, present: PresentMembers): AsyncGenerator<Membership> {
  const few: string[] = [];
  for (const { member, until } of rows) if (until === undefined && few.push(member) > MOST_LOOKED_UP) break;
  if (few.length > MOST_LOOKED_UP) yield* present.all();
  else for (const found of await Promise.all(few.map((member) => present.find(member)))) if (found) yield found;
}

function* endlessRows(rows: Iterable<MemberRow>): Generator<[name: string, hasStart: boolean]> {
  for (const row of rows) if (row.until === undefined) yield [termName(row), row.from !== undefined];
}
