import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listAgreements, Reader } from '#ledger';
import { forbidden, type ApiKey } from '#licensing';
import type { Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import { needView, presentView, type AgreementView } from './agreement-view.js';
import type { ListQuery } from './agreements.schemas.js';

export class ListAgreements extends Query<Page<AgreementView>> {
  constructor(
    readonly by: ApiKey,
    readonly query: ListQuery,
  ) {
    super();
  }
}

@QueryHandler(ListAgreements)
export class ListAgreementsHandler implements IQueryHandler<ListAgreements> {
  constructor(
    private readonly database: Database,
    private readonly reader: Reader,
  ) {}

  async execute({ by, query }: ListAgreements): Promise<Page<AgreementView>> {
    const soldBy = by.role === 'platform' ? by : undefined;
    // They would show memberships that the key may not read.
    if (soldBy && (query.forAsset ?? query.forSubject))
      throw forbidden('A platform may not pass forAsset or forSubject.');
    const { records, next } = await listAgreements(this.database.pool, { ...query, soldBy }, query);
    const items = await this.reader.ask({
      needs: (state, nowMs) => records.forEach((each) => needView(state, each, nowMs, query.include)),
      read: (turn) => records.map((each) => presentView(turn, each, query.include)),
    });
    return { items, next: next === undefined ? null : String(next) };
  }
}
