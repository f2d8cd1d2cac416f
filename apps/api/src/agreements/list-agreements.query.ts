import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listAgreements } from '#ledger';
import type { Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import { agreementView, type AgreementView } from './agreement-view.js';
import type { ListQuery } from './agreements.schemas.js';

export class ListAgreements extends Query<Page<AgreementView>> {
  constructor(readonly query: ListQuery) {
    super();
  }
}

@QueryHandler(ListAgreements)
export class ListAgreementsHandler implements IQueryHandler<ListAgreements> {
  constructor(private readonly database: Database) {}

  async execute({ query }: ListAgreements): Promise<Page<AgreementView>> {
    const { records, hasMore } = await listAgreements(this.database.pool, query, query);
    return { items: records.map(agreementView), next: hasMore ? String(records.at(-1)?.issuedPosition) : null };
  }
}
