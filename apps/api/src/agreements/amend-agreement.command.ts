import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { readAgreementAt, Sequencer } from '#ledger';
import { amendAgreement, sameAgreement } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database } from '../runtime.js';
import type { Amendment } from './agreement-body.js';
import { savedAgreement, type SavedAgreement } from './agreement-view.js';
import { ConflictCheck, lintWarnings } from './conflict-check.js';

export class AmendAgreement extends Command<SavedAgreement> {
  constructor(
    readonly caller: Caller,
    readonly amendment: Amendment,
    readonly allowConflict: boolean,
    readonly expectedVersions?: readonly number[],
  ) {
    super();
  }
}

@CommandHandler(AmendAgreement)
export class AmendAgreementHandler implements ICommandHandler<AmendAgreement> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
  ) {}

  async execute({ caller, amendment, allowConflict, expectedVersions }: AmendAgreement): Promise<SavedAgreement> {
    const { agreement, changesStatus, echoed } = amendment;
    const { pool } = this.database;
    const read =
      echoed?.position === undefined ? undefined : await readAgreementAt(pool, agreement.id, echoed.position);
    const findings = lintWarnings(agreement);
    const conflicts = new ConflictCheck(agreement);
    await conflicts.scan(pool);
    const { event } = await this.sequencer.submit<'AgreementAmended'>({
      actor: caller.actor,
      idempotency: caller.idempotency('amend', { agreement, allowConflict }),
      before: (db) => conflicts.readLatecomers(db),
      decide: (turn) => {
        const { type, data } = amendAgreement(turn, caller.key, agreement, expectedVersions);
        if (changesStatus) throw fieldError('status', 'is read-only: POST to /revoke to end an agreement');
        // The text may say the new terms, or still be as it was read. Anything else is an edit that would be lost.
        const accepted = [agreement, (read ?? turn.state.agreement(agreement.id))?.agreement ?? agreement];
        if (echoed && !accepted.some((terms) => sameAgreement(terms, echoed.agreement))) {
          throw fieldError(
            'text',
            'disagrees with the other fields: edit those, or send the text as text/plain',
            'text_mismatch',
          );
        }
        const warnings = [...conflicts.conclude(turn.state, allowConflict), ...data.warnings, ...findings];
        return { type, data: { ...data, warnings } };
      },
    });
    return savedAgreement(event);
  }
}
