import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { apiKeyOf, listApiKeys, type OrderedPage } from '#ledger';
import { pageOf, type Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { ListedKey } from './keys.schemas.js';

export class ListKeys extends Query<Page<ListedKey>> {
  constructor(readonly page: OrderedPage) {
    super();
  }
}

@QueryHandler(ListKeys)
export class ListKeysHandler implements IQueryHandler<ListKeys> {
  constructor(private readonly database: Database) {}

  async execute({ page }: ListKeys): Promise<Page<ListedKey>> {
    const rows = await listApiKeys(this.database.pool, { ...page, limit: page.limit + 1 });
    return pageOf(
      rows,
      page.limit,
      (row) => ({
        ...apiKeyOf(row),
        createdAt: row.created_at.toISOString(),
        revokedAt: row.revoked_at?.toISOString() ?? null,
      }),
      (row) => row.number,
    );
  }
}
