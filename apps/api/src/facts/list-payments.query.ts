import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listPayments, Reader, type OrderedPage, type PaymentRow } from '#ledger';
import { agreementForFacts, visibleAgreement, type ApiKey } from '#licensing';
import { pageOf, type Page } from '../http/paging.js';
import { Database } from '../runtime.js';

export class ListPayments extends Query<Page<PaymentRow>> {
  constructor(
    readonly by: ApiKey,
    readonly agreement: string,
    readonly page: OrderedPage,
  ) {
    super();
  }
}

@QueryHandler(ListPayments)
export class ListPaymentsHandler implements IQueryHandler<ListPayments> {
  constructor(
    private readonly database: Database,
    private readonly reader: Reader,
  ) {}

  /** A platform sees the payments that it may reverse. */
  async execute({ by, agreement, page }: ListPayments): Promise<Page<PaymentRow>> {
    const client = by.role === 'platform' ? by.client : undefined;
    await this.reader.ask({
      needs: (state) => state.agreement(agreement),
      read: (turn) =>
        client === undefined ? visibleAgreement(turn.state, by, agreement) : agreementForFacts(turn, by, agreement),
    });
    const rows = await listPayments(this.database.pool, { agreement, client }, { ...page, limit: page.limit + 1 });
    return pageOf(
      rows,
      page.limit,
      (row) => row,
      (row) => row.position,
    );
  }
}
