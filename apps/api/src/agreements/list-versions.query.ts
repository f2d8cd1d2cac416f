import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listVersions } from '#ledger';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { Version } from './agreements.schemas.js';
import { requireAgreement } from './get-agreement.query.js';

export class ListVersions extends Query<Page<Version>> {
  constructor(
    readonly id: string,
    readonly page: PageQuery,
  ) {
    super();
  }
}

@QueryHandler(ListVersions)
export class ListVersionsHandler implements IQueryHandler<ListVersions> {
  constructor(private readonly database: Database) {}

  async execute({ id, page: { after, limit } }: ListVersions): Promise<Page<Version>> {
    await requireAgreement(this.database.pool, id);
    const rows = await listVersions(this.database.pool, id, after, limit + 1);
    return pageOf(
      rows,
      limit,
      (row) => row,
      (row) => row.position,
    );
  }
}
