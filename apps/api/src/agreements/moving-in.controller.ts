import { Body, Controller, Post, Query, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Calling, type Caller } from '../access/caller.js';
import { Route, schemaRef } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { batchOfBody } from './agreement-body.js';
import { batchSchema, issuedBatchSchema, saveQuerySchema, type SaveQuery } from './agreements.schemas.js';
import * as carrying from './carried-uses.schemas.js';
import { CarryUses } from './carry-uses.command.js';
import { IssueAgreements, type Issued } from './issue-agreements.command.js';
import { Selling } from './selling.js';

@Controller('v1/agreements')
export class MovingInController {
  constructor(private readonly commands: CommandBus) {}

  @Post('batch')
  @Route({
    summary: 'Issue up to 1,000 agreements, all or none',
    allow: ['platform'],
    auditorsMayTry: true,
    status: 201,
    takes: batchSchema,
    returns: issuedBatchSchema,
    textBody: true,
    bodyLimit: 'document',
    appends: true,
  })
  @ApiResponse({ status: 200, description: 'A dry run.', schema: schemaRef(issuedBatchSchema) })
  async issueMany(
    @Selling() caller: Caller,
    @Body() body: unknown,
    @Query({ schema: saveQuerySchema }) query: SaveQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<{ items: Issued[] }> {
    if (query.dryRun) reply.status(200);
    return {
      items: await this.commands.execute(new IssueAgreements(caller, { given: batchOfBody(body), options: query })),
    };
  }

  @Post(':id/carried-uses')
  @Route({
    summary: 'Record what was used of an agreement in an old system',
    status: 201,
    takes: carrying.carryingSchema,
    returns: carrying.carriedSchema,
    bodyLimit: 'list',
    appends: true,
  })
  @ApiResponse({ status: 200, description: 'Nothing was recorded.', schema: schemaRef(carrying.carriedSchema) })
  async carry(
    @Calling() caller: Caller,
    @Name('id') id: string,
    @Body() body: unknown,
    @Query({ schema: carrying.carryQuerySchema }) { dryRun = false }: carrying.CarryQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<carrying.Carried> {
    const carried = await this.commands.execute(
      new CarryUses(caller, { carrying: carrying.carryingOfBody(id, body), dryRun }),
    );
    reply.status(carried.position === null ? 200 : 201);
    return carried;
  }
}
