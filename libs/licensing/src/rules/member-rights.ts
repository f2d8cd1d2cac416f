import { show } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { MemberChange, RosterKind } from '../events/events.js';
import { leaveOf } from '../state/evolve-members.js';
import { forbidden, reachOf, requireAsset, requireRole, requireSubject, storedPrefix } from './rights.js';

export function requireRoster(by: ApiKey, of: RosterKind, name: string): void {
  requireRole(by, ['platform']);
  if (by.role === 'admin' || by[`${of}s`]?.includes(name)) return;
  throw forbidden(`The ${of} ${show(name)} is not in this key's "${of}s".`);
}

/** A key's prefixes bind the members of a group or a collection, and never its name. */
const REQUIRE_MEMBER = { group: requireSubject, collection: requireAsset };

export function requireMemberRights(by: ApiKey, { of, name, add, remove }: MemberChange): void {
  requireRoster(by, of, name);
  for (const { member } of add) REQUIRE_MEMBER[of](by, member);
  for (const item of remove) REQUIRE_MEMBER[of](by, leaveOf(item).member);
}

/** The groups or collections that a key reads, and the prefix of their members. It refuses whatever lies outside. */
export function rostersInReach(
  by: ApiKey,
  of: RosterKind,
  { name, member }: { name?: string; member?: string } = {},
): { names?: readonly string[]; prefix: string | null } {
  const { assetPrefix, [`${of}s` as const]: names } = reachOf(by);
  if (member !== undefined) REQUIRE_MEMBER[of](by, member);
  if (names && name !== undefined) requireRoster(by, of, name);
  return { names, prefix: of === 'collection' ? assetPrefix : (storedPrefix(by) ?? null) };
}
