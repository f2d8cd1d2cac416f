import { randomBytes } from 'node:crypto';
import type { ICommandHandler } from '@nestjs/cqrs';
import { objectOf, withoutReadOnlyFields, type Agreement } from '#accpl';
import { createJob, MAX_UNFINISHED_JOBS, type JobKind, type SimulationInput } from '#audit/jobs';
import { createOnce, headPosition, readAgreements, type Queryable } from '#ledger';
import { requireAmendable } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { writeAs } from '../access/write-as.js';
import { agreementOfBody } from '../agreements/agreement-body.js';
import { PlainText } from '../http/bodies.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { StartedJob } from './jobs.schemas.js';

/** A simulation comes with its draft. */
export class StartJob extends CallerCommand<{ kind: JobKind; draft?: Agreement }, StartedJob> {}

@Handles(StartJob)
export class StartJobHandler implements ICommandHandler<StartJob> {
  constructor(private readonly database: Database) {}

  execute({ caller, input: { kind, draft } }: StartJob): Promise<StartedJob> {
    return writeAs(this.database, caller, (db) =>
      createOnce(db, caller.actor, caller.idempotency(kind, draft ?? null), () => queueJob(db, kind, draft)),
    );
  }
}

async function queueJob(db: Queryable, kind: JobKind, draft?: Agreement): Promise<StartedJob> {
  const id = await createJob(db, kind, draft ? await inputOf(db, draft) : {});
  if (id !== undefined) return { id };
  throw new Problem('overloaded', `${MAX_UNFINISHED_JOBS} ${kind}s are already waiting. Is a worker running?`);
}

/** The body of an issue or an amendment, or the same under `agreement`, as POST /v1/evaluate takes it. */
export function draftOfBody(body: unknown): Agreement {
  if (body instanceof PlainText) return agreementOfBody(body);
  const outer = objectOf(body, 'the agreement');
  const inner = Object.keys(outer).join() === 'agreement' ? outer.agreement : outer;
  if (typeof inner === 'string') return agreementOfBody(new PlainText(inner));
  return agreementOfBody(withoutReadOnlyFields(objectOf(inner, 'the agreement')));
}

async function inputOf(db: Queryable, draft: Agreement): Promise<SimulationInput> {
  const id = draft.id ?? `draft_${randomBytes(8).toString('hex')}`;
  const through = await headPosition(db);
  const [issued] = await readAgreements(db, [id]);
  if (issued) requireAmendable(issued, draft);
  const amendment = issued !== undefined && issued.issuedPosition <= through;
  return { draft: { ...draft, id }, amendment, through };
}
