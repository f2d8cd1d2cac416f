import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { listStatements } from '#history/reports';
import type { OrderedPage, Page } from '#ledger';
import { reachOf, type IssuedStatement } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { declared } from '../http/declared.js';
import { orderedPageQuerySchema, pageSchema } from '../http/paging.js';
import { Route, schemaRef } from '../http/route.js';
import { integerSchema } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { IssueStatement } from './issue-statement.command.js';
import { StatementFiles } from './statement-files.js';
import { newStatementSchema, statementFileSchema, type NewStatement } from './statements.schemas.js';

const allow = ['auditor', 'reporter'] as const;

@Controller('v1/statements')
export class StatementsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly files: StatementFiles,
  ) {}

  @Post()
  @Route({
    summary: "Issue a rights holder's final statement",
    status: 201,
    returns: declared('Statement'),
    appends: true,
  })
  @ApiResponse({ status: 200, description: 'It was already issued.', schema: schemaRef(declared('Statement')) })
  async issue(
    @Calling() caller: Caller,
    @Body({ schema: newStatementSchema }) request: NewStatement,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<IssuedStatement> {
    const { statement, created } = await this.commands.execute(new IssueStatement(caller, request));
    reply.status(created ? 201 : 200).header('location', `/v1/statements/${statement.position}`);
    return statement;
  }

  @Get()
  @Route({ summary: 'List the issued statements', allow, returns: pageSchema('StatementPage', declared('Statement')) })
  list(
    @Calling() { key }: Caller,
    @Query({ schema: orderedPageQuerySchema }) page: OrderedPage,
  ): Promise<Page<IssuedStatement>> {
    return listStatements(this.database.pool, reachOf(key), page);
  }

  @Get(':position')
  @Route({ summary: "A statement's file, which `accpl verify` checks", allow, returns: statementFileSchema })
  async file(
    @Calling() caller: Caller,
    @Param('position', { schema: integerSchema(1) }) position: number,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    const file = await this.files.read(caller, position);
    reply.type('application/json; charset=utf-8');
    return file;
  }
}
