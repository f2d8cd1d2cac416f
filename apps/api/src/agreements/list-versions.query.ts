import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listVersions, type OrderedPage } from '#ledger';
import type { ApiKey } from '#licensing';
import { pageOf, type Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { Version } from './agreements.schemas.js';
import { requireAgreement } from './get-agreement.query.js';

export class ListVersions extends Query<Page<Version>> {
  constructor(
    readonly by: ApiKey,
    readonly id: string,
    readonly page: OrderedPage,
  ) {
    super();
  }
}

@QueryHandler(ListVersions)
export class ListVersionsHandler implements IQueryHandler<ListVersions> {
  constructor(private readonly database: Database) {}

  async execute({ by, id, page }: ListVersions): Promise<Page<Version>> {
    await requireAgreement(this.database.pool, by, id);
    const rows = await listVersions(this.database.pool, id, { ...page, limit: page.limit + 1 });
    return pageOf(
      rows,
      page.limit,
      (row) => row,
      (row) => row.position,
    );
  }
}
