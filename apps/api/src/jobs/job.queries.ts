import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { findJob, listJobs, type Job, type JobKind } from '#audit/jobs';
import type { Page } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { JobPageQuery } from './jobs.schemas.js';

export class GetJob extends Query<Job> {
  constructor(
    readonly kind: JobKind,
    readonly id: string,
  ) {
    super();
  }
}

@QueryHandler(GetJob)
export class GetJobHandler implements IQueryHandler<GetJob> {
  constructor(private readonly database: Database) {}

  async execute({ kind, id }: GetJob): Promise<Job> {
    const job = await findJob(this.database.pool, kind, id);
    if (!job) throw new Problem(404, `${kind}_not_found`, `There is no ${kind} ${show(id)}.`);
    return job;
  }
}

export class ListJobs extends Query<Page<Job>> {
  constructor(
    readonly kind: JobKind,
    readonly page: JobPageQuery,
  ) {
    super();
  }
}

@QueryHandler(ListJobs)
export class ListJobsHandler implements IQueryHandler<ListJobs> {
  constructor(private readonly database: Database) {}

  execute({ kind, page }: ListJobs): Promise<Page<Job>> {
    return listJobs(this.database.pool, kind, page);
  }
}
