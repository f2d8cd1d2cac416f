import { randomBytes } from 'node:crypto';
import type { ICommandHandler } from '@nestjs/cqrs';
import { NO_CLOCKS, standingOf, type Agreement } from '#accpl';
import { Reader, Sequencer, type LedgerCommand } from '#ledger';
import { issueAgreement, type Turn } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { withinField } from '../http/within-field.js';
import { Database } from '../runtime.js';
import { presentView, savedAgreement, type SavedAgreement } from './agreement-view.js';
import type { SaveQuery } from './agreements.schemas.js';
import { ConflictCheck } from './conflict-check.js';
import { inDryRun, rehearsalOn } from './dry-run.js';
import { finishingCheck, requireMaySave } from './saving.js';
import { conflictWarnings, endedWarnings, lintWarnings } from './warnings.js';

export interface Issued extends SavedAgreement {
  /** False where the id already held this very agreement. */
  readonly created: boolean;
}

type Issue = LedgerCommand<'AgreementIssued', SavedAgreement | undefined>;

/** Issues all or none. Where `given` is a list, a problem names its item. */
export class IssueAgreements extends CallerCommand<{ given: Agreement | Agreement[]; options: SaveQuery }, Issued[]> {}

@Handles(IssueAgreements)
export class IssueAgreementsHandler implements ICommandHandler<IssueAgreements> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
    private readonly database: Database,
  ) {}

  async execute({ caller: asker, input: { given, options } }: IssueAgreements): Promise<Issued[]> {
    const { allowConflict = false, dryRun } = options;
    const [caller, ledger] = dryRun ? [inDryRun(asker), rehearsalOn(this.reader)] : [asker, this.sequencer];
    const isBatch = Array.isArray(given);
    const asItem = <Value>(index: number, work: () => Value): Value =>
      isBatch ? withinField(`agreements[${index}]`, work) : work();
    const agreements = [given].flat().map((agreement, index) => {
      asItem(index, () => requireMaySave(caller, agreement, allowConflict));
      return { ...agreement, id: agreement.id ?? `agr_${randomBytes(8).toString('hex')}` };
    });
    const findings = await lintWarnings(agreements, this.database.pool, caller.key, true);
    const conflicts = new ConflictCheck(agreements);
    await conflicts.scan(this.database.pool);

    const callerOfItem = caller.forItems({ agreement: given, allowConflict }, 'issue');
    const commands = agreements.map((agreement, index): Issue => {
      const plain = issueAgreement(agreement);
      const decide = (turn: Turn): ReturnType<Issue['rule']['decide']> => {
        const issued = plain.decide(turn, caller.key);
        const linted = findings[index] ?? [];
        if ('unchanged' in issued) {
          const view = presentView(turn, issued.unchanged);
          return { unchanged: { ...view, warnings: [...endedWarnings(view.id, view.standing), ...linted] } };
        }
        const ended = endedWarnings(agreement.id, standingOf(agreement, NO_CLOCKS, turn.nowMs));
        const warnings = [
          ...conflictWarnings(conflicts.conflictsOf(index), caller.key, allowConflict),
          ...ended,
          ...linted,
        ];
        return { ...issued, data: { ...issued.data, warnings } };
      };
      const rule: Issue['rule'] = {
        ...plain,
        // The id may hold it already, even from an earlier item.
        needs: (state, nowMs) => [plain.needs(state, nowMs), state.environment(agreement.id).clockStartMs(null)],
        decide: (turn) => asItem(index, () => decide(turn)),
      };
      return callerOfItem(index).command(rule, 'issue', null);
    });

    const outcomes = await ledger.submitAll([finishingCheck(caller, conflicts), ...commands]);
    return outcomes.flatMap((outcome): Issued | [] => {
      if ('unchanged' in outcome) return outcome.unchanged ? { ...outcome.unchanged, created: false } : [];
      const { event } = outcome;
      const standing = standingOf(event.data.agreement, NO_CLOCKS, Date.parse(event.time));
      return { ...savedAgreement(event, standing), created: true };
    });
  }
}
