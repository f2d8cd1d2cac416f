import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { headPosition, readLines } from '#ledger';
import { parseEventLine, type LedgerEvent } from '#licensing';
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
    const lines = await readLines(this.database.pool, page.after, page.limit, head);
    const last = lines.at(-1)?.position ?? head;
    return { items: lines.map(({ line }) => parseEventLine(line)), next: last < head ? String(last) : null };
  }
}
