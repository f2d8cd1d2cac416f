import { Body, Controller, Get, Injectable, Param, Post, Query, type Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { z } from 'zod';
import { show } from '#accpl';
import { findJob, listJobs, type Job, type JobKind } from '#audit/jobs';
import type { Page } from '#ledger';
import { Calling, type Caller } from '../access/caller.js';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { declared } from '../http/declared.js';
import { pageSchema } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Route } from '../http/route.js';
import { Database } from '../runtime.js';
import { draftOfBody, StartJob } from './job.commands.js';
import * as schemas from './jobs.schemas.js';

const starts = { status: 202, creates: true, returns: schemas.startedJobSchema };

/** Each kind of job is started in its own way, and read in the same one. */
function jobReads(kind: JobKind, one: string, schema: z.ZodType): Type<{ readonly commands: CommandBus }> {
  @Injectable()
  class JobReads {
    constructor(
      readonly commands: CommandBus,
      private readonly database: Database,
    ) {}

    @Get()
    @Route({
      summary: `List ${kind}s, newest first`,
      allow: ['auditor'],
      returns: pageSchema(`${schema.meta()?.id}Page`, schema),
    })
    list(@Query({ schema: schemas.jobPageQuerySchema }) page: schemas.JobPageQuery): Promise<Page<Job>> {
      return listJobs(this.database.pool, kind, page);
    }

    @Get(':id')
    @Route({ summary: `Read ${one} and its progress`, allow: ['auditor'], returns: schema })
    async get(@Param('id') id: string): Promise<Job> {
      const job = await findJob(this.database.pool, kind, id);
      if (!job) throw new Problem(`${kind}_not_found`, `There is no ${kind} ${show(id)}.`);
      return job;
    }
  }
  return JobReads;
}

@Controller('v1/audits')
export class AuditsController extends jobReads('audit', 'an audit', declared('Audit')) {
  @Post()
  @Route({ summary: 'Start an audit of the whole ledger', allow: ['auditor'], ...starts })
  start(@Calling() caller: Caller): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartJob(caller, { kind: 'audit' }));
  }
}

@Controller('v1/rebuilds')
export class RebuildsController extends jobReads('rebuild', 'a rebuild', declared('Rebuild')) {
  @Post()
  @Route({ summary: 'Rebuild every projection from the events', ...starts })
  start(@Calling() caller: Caller): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartJob(caller, { kind: 'rebuild' }));
  }
}

@Controller('v1/simulations')
export class SimulationsController extends jobReads('simulation', 'a simulation', declared('Simulation')) {
  @Post()
  @Route({
    summary: 'Replay recorded requests against a draft agreement or amendment',
    allow: ['auditor'],
    takes: newAgreementSchema,
    textBody: true,
    bodyLimit: 'document',
    ...starts,
  })
  start(@Calling() caller: Caller, @Body() body: unknown): Promise<schemas.StartedJob> {
    return this.commands.execute(new StartJob(caller, { kind: 'simulation', draft: draftOfBody(body) }));
  }
}
