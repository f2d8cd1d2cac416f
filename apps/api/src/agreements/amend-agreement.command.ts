import type { ICommandHandler } from '@nestjs/cqrs';
import { fieldError, type Standing } from '#accpl';
import { pastStanding } from '#history';
import { readAgreementAt, Reader, Sequencer } from '#ledger';
import { amendAgreement, sameAgreement } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { Database } from '../runtime.js';
import type { Amendment } from './agreement-body.js';
import { presentStanding, savedAgreement, type SavedAgreement } from './agreement-view.js';
import type { SaveQuery } from './agreements.schemas.js';
import { ConflictCheck } from './conflict-check.js';
import { inDryRun, rehearsalOn } from './dry-run.js';
import { finishingCheck, requireMaySave } from './saving.js';
import { conflictWarnings, endedWarnings, lintWarnings } from './warnings.js';

export class AmendAgreement extends CallerCommand<
  { amendment: Amendment; options: SaveQuery; expectedVersions?: readonly number[] },
  SavedAgreement
> {}

@Handles(AmendAgreement)
export class AmendAgreementHandler implements ICommandHandler<AmendAgreement> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
    private readonly database: Database,
  ) {}

  async execute({
    caller: asker,
    input: { amendment, options, expectedVersions },
  }: AmendAgreement): Promise<SavedAgreement> {
    const { allowConflict = false, dryRun } = options;
    const [caller, ledger] = dryRun ? [inDryRun(asker), rehearsalOn(this.reader)] : [asker, this.sequencer];
    const { agreement, changesStatus, echoed } = amendment;
    requireMaySave(caller, agreement, allowConflict);
    const { pool } = this.database;
    const read =
      echoed?.position === undefined ? undefined : await readAgreementAt(pool, agreement.id, echoed.position);
    const [findings = []] = await lintWarnings([agreement], pool, caller.key, false);
    const conflicts = new ConflictCheck([agreement]);
    await conflicts.scan(pool);
    let standing: Standing = 'current';
    const plain = amendAgreement(agreement, expectedVersions);
    const rule: typeof plain = {
      ...plain,
      decide: (turn, by) => {
        const { type, data } = plain.decide(turn, by);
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
        standing = presentStanding(turn, { id: agreement.id, agreement });
        const conflicting = conflictWarnings(conflicts.conflictsOf(0), caller.key, allowConflict);
        const warnings = [...conflicting, ...endedWarnings(agreement.id, standing), ...data.warnings, ...findings];
        return { type, data: { ...data, warnings } };
      },
    };
    const amend = caller.command(rule, 'amend', { agreement, allowConflict });
    const [, outcome] = await ledger.submitAll<'AgreementAmended', undefined>([
      finishingCheck(caller, conflicts),
      amend,
    ]);
    if (!outcome || 'unchanged' in outcome) throw new Error('An amendment always has an event.');
    const { event, repeated } = outcome;
    return savedAgreement(event, repeated ? await pastStanding(pool, agreement, event.position) : standing);
  }
}
