import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { createJob, MAX_UNFINISHED_JOBS, type JobKind } from '#jobs';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { StartedJob } from './jobs.schemas.js';

export class StartJob extends Command<StartedJob> {
  constructor(
    readonly kind: JobKind,
    readonly input?: object,
  ) {
    super();
  }
}

@CommandHandler(StartJob)
export class StartJobHandler implements ICommandHandler<StartJob> {
  constructor(private readonly database: Database) {}

  async execute({ kind, input }: StartJob): Promise<StartedJob> {
    const id = await createJob(this.database.pool, kind, input);
    if (id !== undefined) return { id };
    throw new Problem(503, 'overloaded', `${MAX_UNFINISHED_JOBS} ${kind}s are already waiting. Is a worker running?`);
  }
}
