import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { listMembers, listRosters, Reader } from '#ledger';
import { membershipOf, readableRosters, requireRosterReader, termOf } from '#licensing';
import type { ApiKey, Membership, RosterKind } from '#licensing';
import { pageOf, type Page } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { MembersQuery, Roster, RostersQuery } from './members.schemas.js';

export class ListRosters extends Query<Page<Roster>> {
  constructor(
    readonly by: ApiKey,
    readonly of: RosterKind,
    readonly query: RostersQuery,
  ) {
    super();
  }
}

@QueryHandler(ListRosters)
export class ListRostersHandler implements IQueryHandler<ListRosters> {
  constructor(private readonly database: Database) {}

  async execute({ by, of, query: { member, after = '', limit } }: ListRosters): Promise<Page<Roster>> {
    const filter = { member, names: readableRosters(by, of, member) };
    const rows = await listRosters(this.database.pool, of, filter, { after, limit: limit + 1 });
    return pageOf(
      rows,
      limit,
      ({ name, members, fromMs = null, untilMs = null }) => ({
        name,
        members,
        ...(member !== undefined && termOf({ fromMs, untilMs })),
      }),
      ({ name }) => name,
    );
  }
}

export class ListMembers extends Query<Page<Membership>> {
  constructor(
    readonly by: ApiKey,
    readonly of: RosterKind,
    readonly name: string,
    readonly query: MembersQuery,
  ) {
    super();
  }
}

@QueryHandler(ListMembers)
export class ListMembersHandler implements IQueryHandler<ListMembers> {
  constructor(private readonly database: Database) {}

  async execute({ by, of, name, query: { after = '', limit } }: ListMembers): Promise<Page<Membership>> {
    requireRosterReader(by, of, name);
    const prefix = of === 'collection' ? by.assetPrefix : null;
    const rows = await listMembers(this.database.pool, { of, name, prefix }, { after, limit: limit + 1 });
    return pageOf(
      rows,
      limit,
      (row) => ({ member: row.member, ...termOf(row) }),
      ({ member }) => member,
    );
  }
}

export class GetMember extends Query<Membership> {
  constructor(
    readonly by: ApiKey,
    readonly of: RosterKind,
    readonly name: string,
    readonly member: string,
  ) {
    super();
  }
}

@QueryHandler(GetMember)
export class GetMemberHandler implements IQueryHandler<GetMember> {
  constructor(private readonly reader: Reader) {}

  async execute({ by, of, name, member }: GetMember): Promise<Membership> {
    requireRosterReader(by, of, name, member);
    const membership = await this.reader.ask({
      needs: (state) => membershipOf(state, of, name, member),
      read: ({ state }) => membershipOf(state, of, name, member),
    });
    if (!membership) throw new Problem(404, 'member_not_found', `${show(member)} is not in the ${of} ${show(name)}.`);
    return membership;
  }
}
