import { randomBytes } from 'node:crypto';
import type { ICommandHandler } from '@nestjs/cqrs';
import { fieldError, normalizePrefix } from '#accpl';
import { parseUsageQuery, storeItems } from '#history/reports';
import { Reader, Sequencer } from '#ledger';
import { endOf, issuedStatement, issueStatement, statementOf, timeOf } from '#licensing';
import type { IssuedStatement, LedgerState, StatementTerms } from '#licensing';
import { parseDimensions, type Figures } from '#licensing/usage';
import type { Caller } from '../access/caller.js';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { writeAs } from '../access/write-as.js';
import { HistoryDatabase } from '../decisions/history-database.js';
import { UsageCounts } from '../reports/usage-counts.js';
import type { NewStatement } from './statements.schemas.js';

type Issued = { statement: IssuedStatement; created: boolean };

export class IssueStatement extends CallerCommand<NewStatement, Issued> {}

@Handles(IssueStatement)
export class IssueStatementHandler implements ICommandHandler<IssueStatement> {
  constructor(
    private readonly counts: UsageCounts,
    private readonly database: HistoryDatabase,
    private readonly reader: Reader,
    private readonly sequencer: Sequencer,
  ) {}

  async execute({ caller, input }: IssueStatement): Promise<Issued> {
    const terms = termsOf(input);
    const find = (state: LedgerState): IssuedStatement | undefined => issuedStatement(state, terms);
    const earlier = await this.reader.ask({ needs: find, read: ({ state }) => find(state) });
    const { items, digest, net, total } = earlier ?? (await this.count(caller, terms));
    const { withTotal, ...period } = terms;
    const nonce = randomBytes(16).toString('base64url');
    const rule = issueStatement({ ...period, items, digest, net, ...(withTotal && { total }), nonce });
    const outcome = await this.sequencer.submit<'StatementIssued', IssuedStatement>(
      caller.command(rule, 'statement', terms),
    );
    if ('unchanged' in outcome) return { statement: outcome.unchanged, created: false };
    return { statement: statementOf(outcome.event), created: true };
  }

  /** The items are stored before their event, since they may be megabytes, and licenses wait while the lock is held. */
  private async count(caller: Caller, terms: StatementTerms): Promise<Figures> {
    const { figures, json } = await this.counts.statement(caller.key.client, terms);
    await writeAs(this.database, caller, (db) => storeItems(db, figures.digest, json));
    return figures;
  }
}

function termsOf({ by = [], assetPrefix, withTotal = false, ...text }: NewStatement): StatementTerms {
  const { fromMs = 0, toMs = 0, action } = parseUsageQuery(text);
  const [from, to] = [timeOf(fromMs), endOf(toMs)];
  if (fromMs < 0) throw fieldError('from', 'must be in 1970 or later');
  if (fromMs === toMs) throw fieldError('to', 'must be after from');
  if (to === null) throw fieldError('to', 'must be past, since a statement is final');
  return {
    ...{ from, to, withTotal, ...(action !== undefined && { action }) },
    by: parseDimensions(typeof by === 'string' ? by.split(',') : by),
    assetPrefix: normalizePrefix(assetPrefix, 'assetPrefix'),
  };
}
