import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Job } from '#audit/jobs';
import { Calling, type Caller } from '../access/caller.js';
import { pageSchema, type Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { GetJob, ListJobs } from './job.queries.js';
import * as schemas from './jobs.schemas.js';
import { StartJob } from './start-job.command.js';

@Controller('v1/rebuilds')
export class RebuildsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  @Route({
    summary: 'Rebuild every projection from the events',
    status: 202,
    creates: true,
    returns: schemas.startedJobSchema,
  })
  start(@Calling() caller: Caller): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartJob(caller, 'rebuild'));
  }

  @Get()
  @Route({
    summary: 'List rebuilds, newest first',
    allow: ['auditor'],
    returns: pageSchema('RebuildPage', schemas.rebuildSchema),
  })
  list(@Query({ schema: schemas.jobPageQuerySchema }) page: schemas.JobPageQuery): Promise<Page<Job>> {
    return this.queries.execute(new ListJobs('rebuild', page));
  }

  @Get(':id')
  @Route({ summary: 'Read a rebuild and its progress', allow: ['auditor'], returns: schemas.rebuildSchema })
  get(@Param('id') id: string): Promise<Job> {
    return this.queries.execute(new GetJob('rebuild', id));
  }
}
