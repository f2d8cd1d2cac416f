import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { pastStanding } from '#history';
import { headPosition, readAgreementAt, readAgreements, Reader, type Queryable } from '#ledger';
import { agreementNotFound, seesAgreement, visibleAgreement, type AgreementRecord, type ApiKey } from '#licensing';
import { Database } from '../runtime.js';
import { agreementView, needView, presentView, type AgreementView } from './agreement-view.js';

export class GetAgreement extends Query<AgreementView> {
  constructor(
    readonly by: ApiKey,
    readonly id: string,
    readonly at?: number,
    readonly include?: 'usedUp',
  ) {
    super();
  }
}

@QueryHandler(GetAgreement)
export class GetAgreementHandler implements IQueryHandler<GetAgreement> {
  constructor(
    private readonly database: Database,
    private readonly reader: Reader,
  ) {}

  async execute({ by, id, at, include }: GetAgreement): Promise<AgreementView> {
    if (at === undefined) {
      return this.reader.ask({
        needs: (state, nowMs) => needView(state, state.agreement(id), nowMs, include),
        read: (turn) => presentView(turn, visibleAgreement(turn.state, by, id), include),
      });
    }
    const { pool } = this.database;
    const record = await requireAgreement(pool, by, id, at);
    return agreementView(record, await pastStanding(pool, { ...record.agreement, id }, at));
  }
}

/** The agreement now, or as it stood at a position, for a key that sees it now. */
export async function requireAgreement(db: Queryable, by: ApiKey, id: string, at?: number): Promise<AgreementRecord> {
  if (at !== undefined) {
    const head = await headPosition(db);
    if (at > head) throw fieldError('at', `is past the ledger's last position, ${head}`);
  }
  const record = at === undefined ? (await readAgreements(db, [id]))[0] : await readAgreementAt(db, id, at);
  if (!record || !seesAgreement(by, record)) throw agreementNotFound(id, at);
  return record;
}
