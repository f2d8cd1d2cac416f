import { randomBytes } from 'node:crypto';
import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { objectOf, withoutReadOnlyFields, type Agreement } from '#accpl';
import type { SimulationInput } from '#jobs';
import { headPosition, readAgreements } from '#ledger';
import { requireAmendable } from '#licensing';
import { agreementOfBody } from '../agreements/agreement-body.js';
import { PlainText } from '../http/bodies.js';
import { Database } from '../runtime.js';
import type { StartedJob } from './jobs.schemas.js';
import { StartJob } from './start-job.command.js';

/** The body of an issue or an amendment, or the same under `agreement`, as POST /v1/evaluate takes it. */
export function draftOfBody(body: unknown): Agreement {
  if (body instanceof PlainText) return agreementOfBody(body);
  const outer = objectOf(body, 'the agreement');
  const inner = Object.keys(outer).join() === 'agreement' ? outer.agreement : outer;
  if (typeof inner === 'string') return agreementOfBody(new PlainText(inner));
  return agreementOfBody(withoutReadOnlyFields(objectOf(inner, 'the agreement')));
}

export class StartSimulation extends Command<StartedJob> {
  constructor(readonly draft: Agreement) {
    super();
  }
}

@CommandHandler(StartSimulation)
export class StartSimulationHandler implements ICommandHandler<StartSimulation> {
  constructor(
    private readonly database: Database,
    private readonly commands: CommandBus,
  ) {}

  async execute({ draft }: StartSimulation): Promise<StartedJob> {
    const { pool } = this.database;
    const id = draft.id ?? `draft_${randomBytes(8).toString('hex')}`;
    const through = await headPosition(pool);
    const [issued] = await readAgreements(pool, [id]);
    if (issued) requireAmendable(issued, draft);
    const amendment = issued !== undefined && issued.issuedPosition <= through;
    const input: SimulationInput = { draft: { ...draft, id }, amendment, through };
    return this.commands.execute(new StartJob('simulation', input));
  }
}
