import type { AccplClient, RosterName } from '#client';
import type { Cursor, Schemas } from '../service/types.js';

export type RosterKind = 'group' | 'collection';

export interface Roster {
  readonly kind: RosterKind;
  readonly name: string;
}

export const MEMBER_KIND = { group: 'subject', collection: 'asset' } as const;

export function rosterName({ kind, name }: Roster): RosterName {
  return kind === 'group' ? { group: name } : { collection: name };
}

export function loadMembers(
  api: AccplClient,
  { kind, name }: Roster,
  query: { after?: Cursor; limit: number },
): Promise<Schemas['MembershipPage']> {
  return kind === 'group'
    ? api.call('get', '/v1/groups/{group}/members', { params: { group: name }, query })
    : api.call('get', '/v1/collections/{collection}/members', { params: { collection: name }, query });
}
