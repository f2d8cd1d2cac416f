import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Job } from '#audit/jobs';
import { Calling, type Caller } from '../access/caller.js';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { pageSchema, type Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { GetJob, ListJobs } from './job.queries.js';
import * as schemas from './jobs.schemas.js';
import { draftOfBody, StartSimulation } from './start-simulation.command.js';

@Controller('v1/simulations')
export class SimulationsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  @Route({
    summary: 'Replay recorded requests against a draft agreement or amendment',
    status: 202,
    creates: true,
    allow: ['auditor'],
    takes: newAgreementSchema,
    textBody: true,
    bodyLimit: 'document',
    returns: schemas.startedJobSchema,
  })
  start(@Calling() caller: Caller, @Body() body: unknown): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartSimulation(caller, draftOfBody(body)));
  }

  @Get()
  @Route({
    summary: 'List simulations, newest first',
    allow: ['auditor'],
    returns: pageSchema('SimulationPage', schemas.simulationSchema),
  })
  list(@Query({ schema: schemas.jobPageQuerySchema }) page: schemas.JobPageQuery): Promise<Page<Job>> {
    return this.queries.execute(new ListJobs('simulation', page));
  }

  @Get(':id')
  @Route({ summary: 'Read a simulation and its progress', allow: ['auditor'], returns: schemas.simulationSchema })
  get(@Param('id') id: string): Promise<Job> {
    return this.queries.execute(new GetJob('simulation', id));
  }
}
