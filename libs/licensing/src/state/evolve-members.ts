// What events do to memberships.
import type { Join, LedgerEvent, Leave, MemberChange } from '../events/events.js';
import { msOrNull } from '../events/times.js';
import { retire } from './evolve-catalog.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { writeTerm, type SourceTerm, type TermWrite } from './member-terms.js';
import { countInShard, membershipIn, needMembership, putTerms, termsIn } from './memberships.js';
import { memberships, rosters } from './records.js';

export function leaveOf(item: string | Leave): Required<Leave> {
  if (typeof item === 'string') return { member: item, source: null, version: null };
  return { member: item.member, source: item.source ?? null, version: item.version ?? null };
}

export function writeOf(item: Join | Leave): TermWrite {
  const { source = null, version = null } = item;
  if (!('from' in item)) return { source, version, span: null };
  return {
    source,
    version,
    span: { fromMs: msOrNull(item.from), untilMs: msOrNull(item.until) },
    ifLater: item.ifLater,
  };
}

export function needMembers(state: LedgerState, { of, name, add, remove }: MemberChange): void {
  state.row(rosters, keyOf(of, name));
  for (const { member } of add) needMembership(state, of, member, name);
  for (const item of remove) needMembership(state, of, leaveOf(item).member, name);
}

export function changeTerms(
  state: LedgerState,
  data: LedgerEvent<'MembersChanged' | 'TermsChanged'>['data'],
  position: number,
): void {
  const { of: kind, name } = data;
  // Each member's row is replaced once, however many of its sources the event names.
  const changed = new Map<string, readonly SourceTerm[]>();
  const termsOf = (member: string): readonly SourceTerm[] =>
    changed.get(member) ?? termsIn(state, { kind, member, name });
  for (const item of [...data.remove.map(leaveOf), ...data.add])
    changed.set(item.member, writeTerm(termsOf(item.member), writeOf(item), position));
  for (const { member, source } of 'dropped' in data ? data.dropped : [])
    changed.set(
      member,
      termsOf(member).filter((term) => term.source !== source),
    );

  let members = state.row(rosters, keyOf(kind, name))?.members ?? 0;
  for (const [member, terms] of changed) {
    const present = membershipIn(state, kind, member, name);
    if (present) {
      retire(state, memberships, present, position);
      countInShard(state, present, -1);
      members -= 1;
    }
    if (putTerms(state, { kind, member, name }, terms, position)) members += 1;
  }
  state[members > 0 ? 'put' : 'remove'](rosters, { kind, name, members });
}
