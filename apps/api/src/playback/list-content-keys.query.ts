import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { ContentKeyStore, type ContentKeyTerms } from '#drm';
import { type Page, pageOf } from '../http/paging.js';
import type { ContentKeyQuery } from './content-keys.schemas.js';

export class ListContentKeys extends Query<Page<ContentKeyTerms>> {
  constructor(
    readonly asset: string,
    readonly page: ContentKeyQuery,
  ) {
    super();
  }
}

@QueryHandler(ListContentKeys)
export class ListContentKeysHandler implements IQueryHandler<ListContentKeys> {
  constructor(private readonly store: ContentKeyStore) {}

  async execute({ asset, page: { after, limit } }: ListContentKeys): Promise<Page<ContentKeyTerms>> {
    return pageOf(
      await this.store.list(asset, limit + 1, after),
      limit,
      ({ kid, iv, prerequisite, usagePolicy }) => ({ asset, kid, iv, prerequisite, usagePolicy }),
      ({ kid }) => kid,
    );
  }
}
