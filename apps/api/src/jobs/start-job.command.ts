import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { createJob, MAX_UNFINISHED_JOBS, type JobKind } from '#audit/jobs';
import { createOnce, type Queryable } from '#ledger';
import type { Caller } from '../access/caller.js';
import { writeAs } from '../access/write-as.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { StartedJob } from './jobs.schemas.js';

export class StartJob extends Command<StartedJob> {
  constructor(
    readonly caller: Caller,
    readonly kind: JobKind,
  ) {
    super();
  }
}

@CommandHandler(StartJob)
export class StartJobHandler implements ICommandHandler<StartJob> {
  constructor(private readonly database: Database) {}

  execute({ caller, kind }: StartJob): Promise<StartedJob> {
    return writeAs(this.database, caller, (db) =>
      createOnce(db, caller.actor, caller.idempotency(kind, null), () => queueJob(db, kind)),
    );
  }
}

export async function queueJob(db: Queryable, kind: JobKind, input: object = {}): Promise<StartedJob> {
  const id = await createJob(db, kind, input);
  if (id !== undefined) return { id };
  throw new Problem(503, 'overloaded', `${MAX_UNFINISHED_JOBS} ${kind}s are already waiting. Is a worker running?`);
}
