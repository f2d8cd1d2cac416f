import { Body, Controller, Delete, Get, Post, Put, Query, type Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody } from '@nestjs/swagger';
import { show } from '#accpl';
import { listMembers, listRosters, listRostersInPrefix, Reader, readPage, type Page } from '#ledger';
import {
  membershipOf,
  memberTermsOf,
  reachesSubject,
  requireRoster,
  rostersInReach,
  sourceOf,
  storedPrefix,
} from '#licensing';
import type { Joined, MemberView, RosterKind } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import { declared } from '../http/declared.js';
import { Problem } from '../http/problem.js';
import { Route, schemaRef } from '../http/route.js';
import { Name, parseWith } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { ChangeMembers } from './change-members.command.js';
import { JoinRoster } from './join.command.js';
import { changesOf, joinOf } from './member-input.js';
import * as schemas from './members.schemas.js';

/** Groups and collections have the same routes. */
function membersController(controllerName: string, of: RosterKind, holds: 'subject' | 'asset'): Type {
  const [all, one] = [`:${of}/members`, `:${of}/members/:${holds}`];
  const reads = { allow: ['platform', 'auditor'] } as const;
  const writes = { allow: ['platform'], appends: true } as const;

  @Controller(`v1/${of}s`)
  class MembersController {
    constructor(
      private readonly commands: CommandBus,
      private readonly database: Database,
      private readonly reader: Reader,
    ) {}

    @Get()
    @Route({ summary: `List the ${of}s that have members`, ...reads, returns: schemas.rosterPageSchema })
    async list(
      @Calling() { key }: Caller,
      @Query({ schema: schemas.rostersQuerySchema }) { member, after = '', limit }: schemas.RostersQuery,
    ): Promise<Page<schemas.Roster>> {
      const { pool } = this.database;
      const { names, prefix } = rostersInReach(key, of, { member });
      const isOwn =
        of === 'group' && storedPrefix(key) !== key.subjectPrefix
          ? (each: string) => reachesSubject(key, each)
          : undefined;
      const { items, next } = await (prefix === null && !isOwn
        ? readPage(limit, (rows) => listRosters(pool, of, { member, names }, { after, limit: rows }), 'name')
        : listRostersInPrefix(pool, of, { member, names, prefix: prefix ?? '', isOwn }, { after, limit }));
      const nowMs = await this.nowFor(items);
      const rosters = items.map((row) => ({
        name: row.name,
        members: row.members,
        ...(row.position !== undefined && memberTermsOf(row, nowMs)),
      }));
      return { items: rosters, next };
    }

    @Get(all)
    @Route({ summary: `List a ${of}'s members`, ...reads, returns: schemas.membershipPageSchema })
    async members(
      @Calling() { key }: Caller,
      @Name(of) name: string,
      @Query({ schema: schemas.membersQuerySchema }) { after = '', limit }: schemas.MembersQuery,
    ): Promise<Page<MemberView>> {
      const { pool } = this.database;
      const filter = { of, name, prefix: rostersInReach(key, of, { name }).prefix };
      const page = await readPage(limit, (rows) => listMembers(pool, filter, { after, limit: rows }), 'member');
      const rows = of === 'group' ? page.items.filter(({ member }) => reachesSubject(key, member)) : page.items;
      const nowMs = await this.nowFor(rows);
      return { ...page, items: rows.map((row) => ({ member: row.member, ...memberTermsOf(row, nowMs) })) };
    }

    @Post(all)
    @Route({
      summary: `Add and remove many of a ${of}'s members, as one event`,
      ...writes,
      takes: schemas.memberChangeSchema,
      bodyLimit: 'list',
      returns: schemas.changedMembersSchema,
    })
    change(@Calling() caller: Caller, @Name(of) name: string, @Body() body: unknown): Promise<schemas.ChangedMembers> {
      // Ahead of the work of reading 10,000 items.
      requireRoster(caller.key, of, name);
      return this.commands.execute(new ChangeMembers(caller, { of, name, ...changesOf(body) }));
    }

    @Get(one)
    @Route({ summary: `Read a membership of a ${of}`, ...reads, returns: declared('Membership') })
    async member(@Calling() { key }: Caller, @Name(of) name: string, @Name(holds) member: string): Promise<MemberView> {
      rostersInReach(key, of, { name, member });
      const membership = await this.reader.ask({
        needs: (state, nowMs) => membershipOf({ state, nowMs }, of, name, member),
        read: (turn) => membershipOf(turn, of, name, member),
      });
      if (membership) return membership;
      throw new Problem('member_not_found', `${show(member)} is not in the ${of} ${show(name)}.`);
    }

    @Put(one)
    @Route({ summary: `Join a ${of}, or replace a source's term`, ...writes, returns: declared('Joined') })
    @ApiBody({ required: false, schema: schemaRef(schemas.termSchema) })
    join(
      @Calling() caller: Caller,
      @Name(of) name: string,
      @Name(holds) member: string,
      @Body() body: unknown = {},
    ): Promise<Joined> {
      const join = joinOf(member, parseWith(schemas.termSchema, body, 'the body'));
      return this.commands.execute(new JoinRoster(caller, { of, name, join }));
    }

    @Delete(one)
    @Route({ summary: `Leave a ${of}, or remove a source's term`, ...writes, status: 204 })
    async leave(
      @Calling() caller: Caller,
      @Name(of) name: string,
      @Name(holds) member: string,
      @Query({ schema: schemas.leaveQuerySchema }) query: schemas.LeaveQuery,
    ): Promise<void> {
      const remove = [Object.keys(query).length === 0 ? member : { member, ...sourceOf(query) }];
      await this.commands.execute(new ChangeMembers(caller, { of, name, add: [], remove }));
    }

    /** By the ledger's clock, which matters only to a member of several terms. */
    private async nowFor(rows: readonly object[]): Promise<number> {
      if (!rows.some((row) => 'terms' in row && row.terms)) return 0;
      return this.reader.ask({ needs: () => undefined, read: ({ nowMs }) => nowMs });
    }
  }
  // OpenAPI's operation ids come from it.
  return Object.defineProperty(MembersController, 'name', { value: controllerName });
}

export const GroupsController = membersController('GroupsController', 'group', 'subject');
export const CollectionsController = membersController('CollectionsController', 'collection', 'asset');
