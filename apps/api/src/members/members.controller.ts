import { Body, Controller, Delete, Get, Param, Post, Put, Query, type Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody } from '@nestjs/swagger';
import { show } from '#accpl';
import { listCollectionsInPrefix, listMembers, listRosters, Reader, readPage, type Page } from '#ledger';
import { membershipOf, requireRoster, rostersInReach, termOf, type Membership, type RosterKind } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import { Problem } from '../http/problem.js';
import { Route, schemaRef } from '../http/route.js';
import { nameSchema, parseWith } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { ChangeMembers } from './change-members.command.js';
import { changesOf, joinOf } from './member-input.js';
import * as schemas from './members.schemas.js';

/** Groups and collections have the same routes. */
function membersController(controllerName: string, of: RosterKind, holds: 'subject' | 'asset'): Type {
  const nameParam = Param(of, { schema: nameSchema(of) });
  const memberParam = Param(holds, { schema: nameSchema(holds) });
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
      const { items, next } = await (prefix === null
        ? readPage(limit, (rows) => listRosters(pool, of, { member, names }, { after, limit: rows }), 'name')
        : listCollectionsInPrefix(pool, { member, names, prefix }, { after, limit }));
      const rosters = items.map(({ fromMs = null, untilMs = null, ...roster }) =>
        member === undefined ? roster : { ...roster, ...termOf({ fromMs, untilMs }) },
      );
      return { items: rosters, next };
    }

    @Get(all)
    @Route({ summary: `List a ${of}'s members`, ...reads, returns: schemas.membershipPageSchema })
    async members(
      @Calling() { key }: Caller,
      @nameParam name: string,
      @Query({ schema: schemas.membersQuerySchema }) { after = '', limit }: schemas.MembersQuery,
    ): Promise<Page<Membership>> {
      const { pool } = this.database;
      const filter = { of, name, prefix: rostersInReach(key, of, { name }).prefix };
      const page = await readPage(limit, (rows) => listMembers(pool, filter, { after, limit: rows }), 'member');
      return { ...page, items: page.items.map((row) => ({ member: row.member, ...termOf(row) })) };
    }

    @Post(all)
    @Route({
      summary: `Add and remove many of a ${of}'s members, as one event`,
      ...writes,
      takes: schemas.memberChangeSchema,
      bodyLimit: 'list',
      returns: schemas.changedMembersSchema,
    })
    async change(
      @Calling() caller: Caller,
      @nameParam name: string,
      @Body() body: unknown,
    ): Promise<schemas.ChangedMembers> {
      // Ahead of the work of reading 10,000 items.
      requireRoster(caller.key, of, name);
      const { first, ...changed } = await this.commands.execute(
        new ChangeMembers(caller, { of, name, ...changesOf(body) }),
      );
      return changed;
    }

    @Get(one)
    @Route({ summary: `Read a membership of a ${of}`, ...reads, returns: schemas.membershipSchema })
    async member(
      @Calling() { key }: Caller,
      @nameParam name: string,
      @memberParam member: string,
    ): Promise<Membership> {
      rostersInReach(key, of, { name, member });
      const membership = await this.reader.ask({
        needs: (state) => membershipOf(state, of, name, member),
        read: ({ state }) => membershipOf(state, of, name, member),
      });
      if (membership) return membership;
      throw new Problem(404, 'member_not_found', `${show(member)} is not in the ${of} ${show(name)}.`);
    }

    @Put(one)
    @Route({ summary: `Join a ${of}, or replace the term`, ...writes, returns: schemas.membershipSchema })
    @ApiBody({ required: false, schema: schemaRef(schemas.termSchema) })
    async join(
      @Calling() caller: Caller,
      @nameParam name: string,
      @memberParam member: string,
      @Body() body: unknown = {},
    ): Promise<Membership> {
      const add = [joinOf(member, parseWith(schemas.termSchema, body, 'the body'))];
      const { first } = await this.commands.execute(new ChangeMembers(caller, { of, name, add, remove: [] }));
      return { member, from: first?.from ?? null, until: first?.until ?? null };
    }

    @Delete(one)
    @Route({ summary: `Leave a ${of}`, ...writes, status: 204 })
    async leave(@Calling() caller: Caller, @nameParam name: string, @memberParam member: string): Promise<void> {
      await this.commands.execute(new ChangeMembers(caller, { of, name, add: [], remove: [member] }));
    }
  }
  // OpenAPI's operation ids come from it.
  return Object.defineProperty(MembersController, 'name', { value: controllerName });
}

export const GroupsController = membersController('GroupsController', 'group', 'subject');
export const CollectionsController = membersController('CollectionsController', 'collection', 'asset');
