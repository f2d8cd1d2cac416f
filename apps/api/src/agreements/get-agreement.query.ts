import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { headPosition, readAgreementAt, readAgreements, type Queryable } from '#ledger';
import { agreementNotFound, type AgreementRecord } from '#licensing';
import { Database } from '../runtime.js';
import { agreementView, type AgreementView } from './agreement-view.js';

export class GetAgreement extends Query<AgreementView> {
  constructor(
    readonly id: string,
    readonly at?: number,
  ) {
    super();
  }
}

@QueryHandler(GetAgreement)
export class GetAgreementHandler implements IQueryHandler<GetAgreement> {
  constructor(private readonly database: Database) {}

  async execute({ id, at }: GetAgreement): Promise<AgreementView> {
    return agreementView(await requireAgreement(this.database.pool, id, at));
  }
}

/** The agreement now, or as it stood at a position. */
export async function requireAgreement(db: Queryable, id: string, at?: number): Promise<AgreementRecord> {
  if (at !== undefined) {
    const head = await headPosition(db);
    if (at > head) throw fieldError('at', `is past the ledger's last position, ${head}`);
  }
  const record = at === undefined ? (await readAgreements(db, [id]))[0] : await readAgreementAt(db, id, at);
  if (!record) throw agreementNotFound(id);
  return record;
}
