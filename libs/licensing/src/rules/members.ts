import { fieldError, LIMITS, show } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { Membership, RosterKind } from '../events/events.js';
import { msOrNull, timeOf } from '../events/times.js';
import { needMembers } from '../state/evolve-catalog.js';
import type { LedgerState } from '../state/ledger-state.js';
import { membershipCount, membershipIn } from '../state/memberships.js';
import { MAX_MEMBERSHIPS } from '../state/records.js';
import { Rejection } from './rejection.js';
import { forbidden, reachOf, requireAsset, requireRole } from './rights.js';
import type { Decided, Rule } from './turn.js';

export const MAX_MEMBER_CHANGES = 10 * LIMITS.batch;

export interface Join extends Membership {
  /** It changes nothing unless it is new or ends later, since billing messages arrive out of order. */
  readonly ifLater?: boolean;
}

export interface MemberChange {
  readonly of: RosterKind;
  readonly name: string;
  readonly add: readonly Join[];
  readonly remove: readonly string[];
}

export function requireRoster(by: ApiKey, of: RosterKind, name: string): void {
  requireRole(by, ['platform']);
  if (by.role === 'admin' || by[`${of}s`]?.includes(name)) return;
  throw forbidden(`The ${of} ${show(name)} is not in this key's "${of}s".`);
}

/** A key's `assetPrefix` binds a collection's members, and never its name. */
function requireMemberRights(by: ApiKey, { of, name, add, remove }: MemberChange): void {
  requireRoster(by, of, name);
  if (of === 'group') return;
  for (const { member } of add) requireAsset(by, member);
  for (const member of remove) requireAsset(by, member);
}

/** The groups or collections that a key reads, and the prefix of their members. It refuses whatever lies outside. */
export function rostersInReach(
  by: ApiKey,
  of: RosterKind,
  { name, member }: { name?: string; member?: string } = {},
): { names?: readonly string[]; prefix: string | null } {
  const { assetPrefix, [`${of}s` as const]: names } = reachOf(by);
  if (of === 'collection' && member !== undefined) requireAsset(by, member);
  if (names && name !== undefined) requireRoster(by, of, name);
  return { names, prefix: of === 'collection' ? assetPrefix : null };
}

export function termOf({
  fromMs,
  untilMs,
}: {
  fromMs: number | null;
  untilMs: number | null;
}): Omit<Membership, 'member'> {
  return { from: fromMs === null ? null : timeOf(fromMs), until: untilMs === null ? null : timeOf(untilMs) };
}

/** In force or not. */
export function membershipOf(state: LedgerState, of: RosterKind, name: string, member: string): Membership | undefined {
  const stored = membershipIn(state, of, member, name);
  return stored && { member, ...termOf(stored) };
}

export function changeMembers(change: MemberChange): Rule<Decided<'MembersChanged', true>> {
  return {
    needs: (state) => needMembers(state, change),
    authorize: (_turn, by) => requireMemberRights(by, change),
    decide: ({ state }) => decideMembers(state, change),
  };
}

/** Joins are taken in order, so a member may come twice. The event holds only what changes. */
function decideMembers(state: LedgerState, change: MemberChange): Decided<'MembersChanged', true> {
  const { of, name } = change;
  requireWellFormed(change);

  const add = new Map<string, Membership>();
  for (const { member, from, until, ifLater } of change.add) {
    const stored = membershipIn(state, of, member, name);
    if (!stored && membershipCount(state, of, member) >= MAX_MEMBERSHIPS[of]) throw tooMany(of, member);
    const earlier = add.get(member);
    const presentEndMs = earlier ? msOrNull(earlier.until) : stored?.untilMs;
    if (ifLater && presentEndMs !== undefined && (msOrNull(until) ?? Infinity) <= (presentEndMs ?? Infinity)) continue;
    if (stored?.fromMs === msOrNull(from) && stored.untilMs === msOrNull(until)) add.delete(member);
    else add.set(member, { from, member, until });
  }
  const remove = [...new Set(change.remove)].filter((member) => membershipOf(state, of, name, member));
  if (add.size + remove.length === 0) return { unchanged: true };
  return { type: 'MembersChanged', data: { add: [...add.values()], name, of, remove } };
}

function requireWellFormed({ add, remove }: MemberChange): void {
  if (add.length + remove.length > MAX_MEMBER_CHANGES) {
    throw fieldError(
      'add',
      `and remove are over the limit of ${MAX_MEMBER_CHANGES.toLocaleString('en-US')} in all`,
      'limit_exceeded',
    );
  }
  const leaving = new Set(remove);
  add.forEach(({ member, from, until }, index) => {
    if (leaving.has(member)) throw fieldError(`add[${index}].member`, `is ${show(member)}, who is also in remove`);
    if (from === null || until === null || from < until) return;
    throw fieldError(add.length === 1 ? 'until' : `add[${index}].until`, `must be after from, for ${show(member)}`);
  });
}

function tooMany(of: RosterKind, member: string): Rejection {
  const limit = MAX_MEMBERSHIPS[of].toLocaleString('en-US');
  const detail = `${show(member)} is in ${limit} ${of}s, ended memberships included, which is the limit. Remove one first.`;
  return new Rejection('too_many_memberships', detail, { member });
}
