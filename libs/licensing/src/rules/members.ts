import { show } from '#accpl';
import type { EventData, Leave, MemberChange, RosterKind } from '../events/events.js';
import { leaveOf, needMembers, writeOf } from '../state/evolve-members.js';
import { keyOf } from '../state/kind.js';
import { writeTerm, type SourceTerm } from '../state/member-terms.js';
import { termCount, termsIn } from '../state/memberships.js';
import { MAX_MEMBERSHIPS } from '../state/records.js';
import { hasSource, requireWellFormed } from './member-input.js';
import { requireMemberRights } from './member-rights.js';
import { Rejection } from './rejection.js';
import type { Decided, Rule, Turn } from './turn.js';

export type MembersEvent = 'MembersChanged' | 'TermsChanged';

export function changeMembers(change: MemberChange): Rule<Decided<MembersEvent, true>> {
  return {
    needs: (state) => needMembers(state, change),
    authorize: (_turn, by) => requireMemberRights(by, change),
    decide: (turn) => decideMembers(turn, change),
  };
}

type Dropped = EventData['TermsChanged']['dropped'][number];

interface Outcome {
  readonly before: readonly SourceTerm[];
  readonly after: readonly SourceTerm[];
}

/** Joins with no source are taken in order, so a member may come twice. The event holds only what changes. */
function decideMembers(turn: Turn, change: MemberChange): Decided<MembersEvent, true> {
  const { of, name } = change;
  const leaves = change.remove.map(leaveOf);
  requireWellFormed(change.add, leaves);

  const outcomes = new Map<string, Outcome>();
  const changing = <Item extends Leave>(items: readonly Item[]): Item[] => {
    const kept = new Map<string, Item>();
    for (const item of items) {
      const { member, source = null } = item;
      const earlier = outcomes.get(member);
      const terms = earlier?.after ?? termsIn(turn.state, { kind: of, member, name });
      const before = earlier?.before ?? terms;
      const after = writeTerm(terms, writeOf(item), turn.position);
      if (after === terms) continue;
      const isSame =
        source === null && !('from' in item) ? before.every(({ removed }) => removed) : isAlike(before, after, source);
      const key = source === null ? member : keyOf(member, source);
      if (isSame) kept.delete(key);
      else kept.set(key, item);
      if (!isSame || source === null) outcomes.set(member, { before, after });
    }
    return [...kept.values()];
  };
  const [remove, joins] = [changing(leaves), changing(change.add)];
  if (joins.length + remove.length === 0) return { unchanged: true };

  // Sorted, since an audit sees only the writes that changed something, and must find the same list.
  const dropped: Dropped[] = [];
  for (const [member, outcome] of outcomes) dropped.push(...makeRoom(turn, of, member, outcome));
  dropped.sort((a, b) => Number(a.member > b.member) - Number(a.member < b.member));
  if (dropped.length === 0 && !joins.some(hasSource) && !remove.some(hasSource)) {
    const add = joins.map(({ from, member, until }) => ({ from, member, until }));
    return { type: 'MembersChanged', data: { add, name, of, remove: remove.map(({ member }) => member) } };
  }
  const add = joins.map((join) => ({ ...leaveOf(join), from: join.from, until: join.until }));
  return { type: 'TermsChanged', data: { add, dropped, name, of, remove } };
}

function isAlike(before: readonly SourceTerm[], after: readonly SourceTerm[], source: string | null): boolean {
  const isOwn = (term: SourceTerm): boolean => term.source === source;
  const [a, b] = [before.find(isOwn), after.find(isOwn)];
  return a?.version === b?.version && a?.removed === b?.removed && a?.fromMs === b?.fromMs && a?.untilMs === b?.untilMs;
}

/** The ended or removed sources to forget, the longest unwritten first, and never one that this event writes. */
function makeRoom(
  { state, nowMs, position }: Turn,
  of: RosterKind,
  member: string,
  { before, after }: Outcome,
): Dropped[] {
  const excess = termCount(state, of, member) + after.length - before.length - MAX_MEMBERSHIPS[of];
  if (excess <= 0) return [];
  const spare = after
    .filter((term) => term.position < position && (term.removed ?? (term.untilMs ?? Infinity) <= nowMs))
    .toSorted((a, b) => a.position - b.position)
    .flatMap(({ source }) => (source === null ? [] : { member, source }));
  if (spare.length >= excess) return spare.slice(0, excess);
  const limit = MAX_MEMBERSHIPS[of].toLocaleString('en-US');
  const detail = `${show(member)} would pass the limit of ${limit} terms in ${of}s, ended ones and remembered versions included. Remove one first.`;
  throw new Rejection('too_many_memberships', detail, { member });
}
