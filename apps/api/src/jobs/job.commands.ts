import { randomBytes } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { objectOf, withoutReadOnlyFields, type Agreement } from '#accpl';
import { createJob, MAX_UNFINISHED_JOBS, type JobKind, type SimulationInput } from '#audit/jobs';
import { createOnce, headPosition, readAgreements, type Queryable } from '#ledger';
import { requireAmendable } from '#licensing';
import type { Caller } from '../access/caller.js';
import { writeAs } from '../access/write-as.js';
import { agreementOfBody } from '../agreements/agreement-body.js';
import { PlainText } from '../http/bodies.js';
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

async function queueJob(db: Queryable, kind: JobKind, input: object = {}): Promise<StartedJob> {
  const id = await createJob(db, kind, input);
  if (id !== undefined) return { id };
  throw new Problem(503, 'overloaded', `${MAX_UNFINISHED_JOBS} ${kind}s are already waiting. Is a worker running?`);
}

/** The body of an issue or an amendment, or the same under `agreement`, as POST /v1/evaluate takes it. */
export function draftOfBody(body: unknown): Agreement {
  if (body instanceof PlainText) return agreementOfBody(body);
  const outer = objectOf(body, 'the agreement');
  const inner = Object.keys(outer).join() === 'agreement' ? outer.agreement : outer;
  if (typeof inner === 'string') return agreementOfBody(new PlainText(inner));
  return agreementOfBody(withoutReadOnlyFields(objectOf(inner, 'the agreement')));
}

export class StartSimulation extends Command<StartedJob> {
  constructor(
    readonly caller: Caller,
    readonly draft: Agreement,
  ) {
    super();
  }
}

@CommandHandler(StartSimulation)
export class StartSimulationHandler implements ICommandHandler<StartSimulation> {
  constructor(private readonly database: Database) {}

  execute({ caller, draft }: StartSimulation): Promise<StartedJob> {
    return writeAs(this.database, caller, (db) =>
      createOnce(db, caller.actor, caller.idempotency('simulation', draft), async () =>
        queueJob(db, 'simulation', await inputOf(db, draft)),
      ),
    );
  }
}

async function inputOf(db: Queryable, draft: Agreement): Promise<SimulationInput> {
  const id = draft.id ?? `draft_${randomBytes(8).toString('hex')}`;
  const through = await headPosition(db);
  const [issued] = await readAgreements(db, [id]);
  if (issued) requireAmendable(issued, draft);
  const amendment = issued !== undefined && issued.issuedPosition <= through;
  return { draft: { ...draft, id }, amendment, through };
}
