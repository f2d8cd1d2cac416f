import { randomBytes } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Agreement } from '#accpl';
import { Sequencer } from '#ledger';
import { issueAgreement, type AgreementRecord } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database } from '../runtime.js';
import { agreementView, savedAgreement, type SavedAgreement } from './agreement-view.js';
import { ConflictCheck, lintWarnings } from './conflict-check.js';

export interface Issued {
  /** False where the id already held this very agreement. */
  readonly created: boolean;
  readonly saved: SavedAgreement;
}

export class IssueAgreement extends Command<Issued> {
  constructor(
    readonly caller: Caller,
    readonly agreement: Agreement,
    readonly allowConflict: boolean,
  ) {
    super();
  }
}

@CommandHandler(IssueAgreement)
export class IssueAgreementHandler implements ICommandHandler<IssueAgreement> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
  ) {}

  async execute({ caller, agreement: given, allowConflict }: IssueAgreement): Promise<Issued> {
    const agreement = { ...given, id: given.id ?? `agr_${randomBytes(8).toString('hex')}` };
    const findings = lintWarnings(agreement);
    const conflicts = new ConflictCheck(agreement);
    await conflicts.scan(this.database.pool);
    const outcome = await this.sequencer.submit<'AgreementIssued', AgreementRecord>({
      actor: caller.actor,
      idempotency: caller.idempotency('issue', { agreement: given, allowConflict }),
      before: (db) => conflicts.readLatecomers(db),
      decide: (turn) => {
        const issued = issueAgreement(turn, caller.key, agreement);
        if ('unchanged' in issued) return issued;
        const warnings = [...conflicts.conclude(turn.state, allowConflict), ...findings];
        return { ...issued, data: { ...issued.data, warnings } };
      },
    });
    if ('event' in outcome) return { created: true, saved: savedAgreement(outcome.event) };
    return { created: false, saved: { ...agreementView(outcome.unchanged), warnings: findings } };
  }
}
