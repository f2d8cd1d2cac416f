import { Body, Controller, Delete, Get, Param, Post, Put, Query, type Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody } from '@nestjs/swagger';
import { Reader, type Page } from '#ledger';
import { requireRoster, type Membership, type RosterKind } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import { Route, schemaRef } from '../http/route.js';
import { nameSchema, parseWith } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { ChangeMembers } from './change-members.command.js';
import { changesOf, joinOf } from './member-input.js';
import { memberPage, readMembership, rosterPage } from './member-reads.js';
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
    list(
      @Calling() { key }: Caller,
      @Query({ schema: schemas.rostersQuerySchema }) query: schemas.RostersQuery,
    ): Promise<Page<schemas.Roster>> {
      return rosterPage(this.database.pool, key, of, query);
    }

    @Get(all)
    @Route({ summary: `List a ${of}'s members`, ...reads, returns: schemas.membershipPageSchema })
    members(
      @Calling() { key }: Caller,
      @nameParam name: string,
      @Query({ schema: schemas.membersQuerySchema }) query: schemas.MembersQuery,
    ): Promise<Page<Membership>> {
      return memberPage(this.database.pool, key, of, name, query);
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
    member(@Calling() { key }: Caller, @nameParam name: string, @memberParam member: string): Promise<Membership> {
      return readMembership(this.reader, key, of, name, member);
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
