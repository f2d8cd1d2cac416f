import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { eventsOf, headPosition, logOn } from '#ledger';
import type { LedgerEvent } from '#licensing';
import type { Page, PageQuery } from '../http/paging.js';
import { Database } from '../runtime.js';

export class ListEvents extends Query<Page<LedgerEvent>> {
  constructor(readonly page: PageQuery) {
    super();
  }
}

@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  constructor(private readonly database: Database) {}

  async execute({ page }: ListEvents): Promise<Page<LedgerEvent>> {
    const head = await headPosition(this.database.pool);
    const read = await logOn(this.database.pool).page({ after: page.after, through: head }, { limit: page.limit });
    return { items: eventsOf(read), next: read.through < head ? String(read.through) : null };
  }
}
