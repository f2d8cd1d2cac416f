import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Job } from '#audit/jobs';
import { Calling, type Caller } from '../access/caller.js';
import { pageSchema, type Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { GetJob, ListJobs } from './job.queries.js';
import * as schemas from './jobs.schemas.js';
import { StartJob } from './start-job.command.js';

@Controller('v1/audits')
export class AuditsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  @Route({
    summary: 'Start an audit of the whole ledger',
    status: 202,
    creates: true,
    allow: ['auditor'],
    returns: schemas.startedJobSchema,
  })
  start(@Calling() caller: Caller): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartJob(caller, 'audit'));
  }

  @Get()
  @Route({
    summary: 'List audits, newest first',
    allow: ['auditor'],
    returns: pageSchema('AuditPage', schemas.auditSchema),
  })
  list(@Query({ schema: schemas.jobPageQuerySchema }) page: schemas.JobPageQuery): Promise<Page<Job>> {
    return this.queries.execute(new ListJobs('audit', page));
  }

  @Get(':id')
  @Route({ summary: 'Read an audit and its progress', allow: ['auditor'], returns: schemas.auditSchema })
  get(@Param('id') id: string): Promise<Job> {
    return this.queries.execute(new GetJob('audit', id));
  }
}
