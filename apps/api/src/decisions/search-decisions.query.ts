import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { positionsOf, searchDecisions, timeRangeOf, withRefundMarks } from '#history';
import type { Page } from '../http/paging.js';
import { decisionView, type DecisionView } from '../licenses/decision-view.js';
import type { SearchQuery } from './decisions.schemas.js';
import { HistoryDatabase } from './history-database.js';

const DEFAULT_LIMIT = 100;

export type DecisionPage = Page<DecisionView & { refunded: boolean }> & { indexedThrough: number };

export class SearchDecisions extends Query<DecisionPage> {
  constructor(readonly query: SearchQuery) {
    super();
  }
}

@QueryHandler(SearchDecisions)
export class SearchDecisionsHandler implements IQueryHandler<SearchDecisions> {
  constructor(private readonly history: HistoryDatabase) {}

  async execute({ query }: SearchDecisions): Promise<DecisionPage> {
    const { pool, db } = this.history;
    const range = await positionsOf(pool, timeRangeOf(query));
    const { events, next } = await searchDecisions(pool, query, range, {
      ...query,
      limit: query.limit ?? DEFAULT_LIMIT,
    });
    return {
      items: (await withRefundMarks(db, events)).map(({ event, refunded }) => ({ ...decisionView(event), refunded })),
      next: next === null ? null : String(next),
      indexedThrough: range.indexedThrough,
    };
  }
}
