import { show } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { MemberChange, RosterKind } from '../events/events.js';
import { leaveOf } from '../state/evolve-members.js';
import { forbidden, reachOf, requireAsset, requireRole } from './rights.js';

export function requireRoster(by: ApiKey, of: RosterKind, name: string): void {
  requireRole(by, ['platform']);
  if (by.role === 'admin' || by[`${of}s`]?.includes(name)) return;
  throw forbidden(`The ${of} ${show(name)} is not in this key's "${of}s".`);
}

/** A key's `assetPrefix` binds a collection's members, and never its name. */
export function requireMemberRights(by: ApiKey, { of, name, add, remove }: MemberChange): void {
  requireRoster(by, of, name);
  if (of === 'group') return;
  for (const { member } of add) requireAsset(by, member);
  for (const item of remove) requireAsset(by, leaveOf(item).member);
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
