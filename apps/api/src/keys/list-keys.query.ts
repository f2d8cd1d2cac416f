import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { apiKeyOf, listApiKeys } from '#ledger';
import { pageOf, type Page, type PageQuery } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { ListedKey } from './keys.schemas.js';

export class ListKeys extends Query<Page<ListedKey>> {
  constructor(readonly page: PageQuery) {
    super();
  }
}

@QueryHandler(ListKeys)
export class ListKeysHandler implements IQueryHandler<ListKeys> {
  constructor(private readonly database: Database) {}

  async execute({ page: { after, limit } }: ListKeys): Promise<Page<ListedKey>> {
    const rows = await listApiKeys(this.database.pool, after, limit + 1);
    return pageOf(
      rows,
      limit,
      (row) => ({
        ...apiKeyOf(row),
        createdAt: row.created_at.toISOString(),
        revokedAt: row.revoked_at?.toISOString() ?? null,
      }),
      (row) => row.number,
    );
  }
}
