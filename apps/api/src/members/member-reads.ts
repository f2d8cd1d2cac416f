import { show } from '#accpl';
import { listMembers, listRosters, readPage, type Page, type Queryable, type Reader } from '#ledger';
import { membershipOf, reachOf, requireAsset, requireRoster, termOf } from '#licensing';
import type { ApiKey, Membership, RosterKind } from '#licensing';
import { Problem } from '../http/problem.js';
import type { MembersQuery, Roster, RostersQuery } from './members.schemas.js';

export async function rosterPage(
  db: Queryable,
  by: ApiKey,
  of: RosterKind,
  { member, after = '', limit }: RostersQuery,
): Promise<Page<Roster>> {
  const filter = { of, member, ...rostersInReach(by, of, { member }) };
  const { items, next } = await readPage(
    { after, limit },
    (page) => listRosters(db, of, filter, page),
    (last) => last.name,
  );
  const rosters = items.map(({ name, members, fromMs = null, untilMs = null }) => ({
    name,
    members,
    ...(member !== undefined && termOf({ fromMs, untilMs })),
  }));
  return { items: rosters, next };
}

export async function memberPage(
  db: Queryable,
  by: ApiKey,
  of: RosterKind,
  name: string,
  { after = '', limit }: MembersQuery,
): Promise<Page<Membership>> {
  const filter = { of, name, ...rostersInReach(by, of, { name }) };
  const { items, next } = await readPage(
    { after, limit },
    (page) => listMembers(db, filter, page),
    (last) => last.member,
  );
  return { items: items.map((row) => ({ member: row.member, ...termOf(row) })), next };
}

export async function readMembership(
  reader: Reader,
  by: ApiKey,
  of: RosterKind,
  name: string,
  member: string,
): Promise<Membership> {
  rostersInReach(by, of, { name, member });
  const membership = await reader.ask({
    needs: (state) => membershipOf(state, of, name, member),
    read: ({ state }) => membershipOf(state, of, name, member),
  });
  if (!membership) throw new Problem(404, 'member_not_found', `${show(member)} is not in the ${of} ${show(name)}.`);
  return membership;
}

/** Refuses a name or a member that lies outside. A prefix binds a collection's members, and never its name. */
function rostersInReach(
  by: ApiKey,
  of: RosterKind,
  { name, member }: { name?: string; member?: string },
): { names?: readonly string[]; prefix: string | null } {
  const reach = reachOf(by);
  const names = reach[`${of}s`];
  if (of === 'collection' && member !== undefined) requireAsset(by, member);
  if (names && name !== undefined) requireRoster(by, of, name);
  return { names, prefix: of === 'collection' ? reach.assetPrefix : null };
}
