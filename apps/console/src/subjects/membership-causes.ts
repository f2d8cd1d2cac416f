import type { AccplClient, LicenseRequest } from '#client';
import type { RosterKind } from '../members/rosters.js';
import { standingOfTerm } from '../members/term.js';
import type { Schemas } from '../service/types.js';

type Roster = Schemas['Roster'];
type Agreement = Schemas['Agreement'];

/** An agreement that would cover the request, but for a membership. */
export interface MembershipCause {
  readonly agreement: string;
  readonly kind: RosterKind;
  readonly member: string;
  readonly name: string;
  /** Absent where there is no such membership at all. */
  readonly term?: Roster;
}

/** An asset has at most this many memberships, and a subject fewer, so one page holds them all. */
const MOST_MEMBERSHIPS = 1000;
const MOST_ROSTERS = 5;
const MOST_AGREEMENTS = 50;

const isLapsed = (roster: Roster): boolean => standingOfTerm(roster) !== 'current';

/** A decision says nothing of an agreement that does not cover the request, so this looks for those that nearly do. */
export async function membershipCauses(api: AccplClient, request: LicenseRequest): Promise<MembershipCause[]> {
  const { subject, action, asset } = request;
  const [groups, collections] = await Promise.all([
    rostersOf(api, 'group', subject),
    rostersOf(api, 'collection', asset),
  ]);
  const lapsedGroups = groups.filter(isLapsed).slice(0, MOST_ROSTERS);
  const filters = [
    { asset },
    ...collections.slice(0, MOST_ROSTERS).map(({ name }) => ({ collection: name })),
    ...lapsedGroups.flatMap(({ name }) => [{ group: name }, { group: name, asset }]),
  ];
  const pages = await Promise.all(
    filters.map((filter) =>
      api.call('get', '/v1/agreements', { query: { ...filter, status: 'active', limit: MOST_AGREEMENTS } }),
    ),
  );
  const near = new Map(pages.flatMap(({ items }) => items).map((each) => [each.id, each]));
  return [...near.values()]
    .filter(({ guard, policies }) => !guard && policies.some((policy) => policy.action === action))
    .flatMap((agreement) => causesIn(agreement, request, groups, collections));
}

/** Those that ended last come first, and those with no end last. */
async function rostersOf(api: AccplClient, kind: RosterKind, member: string): Promise<Roster[]> {
  const { items } = await api.call('get', `/v1/${kind}s`, { query: { member, limit: MOST_MEMBERSHIPS } });
  return items.sort((a, b) => (b.until ?? '').localeCompare(a.until ?? ''));
}

function causesIn(
  { id: agreement, ...terms }: Agreement,
  { subject, asset }: LicenseRequest,
  groups: Roster[],
  collections: Roster[],
): MembershipCause[] {
  const shelf = terms.collection ? collections.find(({ name }) => name === terms.asset) : undefined;
  if (terms.collection ? !shelf : terms.asset !== asset) return [];
  const ofAsset: MembershipCause[] =
    shelf && isLapsed(shelf) ? [{ agreement, kind: 'collection', member: asset, name: shelf.name, term: shelf }] : [];

  const joined = groups.filter(({ name }) => terms.groups?.includes(name));
  if (terms.anyone || terms.subjects?.includes(subject) || !joined.every(isLapsed)) return ofAsset;
  const ofSubject = { agreement, kind: 'group', member: subject } as const;
  if (joined.length > 0) return [...joined.map((term) => ({ ...ofSubject, name: term.name, term })), ...ofAsset];
  return ofAsset.length > 0 ? [] : (terms.groups ?? []).map((name) => ({ ...ofSubject, name }));
}
