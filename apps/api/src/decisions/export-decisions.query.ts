import { Readable } from 'node:stream';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { LIMITS } from '#accpl';
import {
  decisionCsvRow,
  DECISIONS_CSV_HEADER,
  positionsOf,
  searchDecisions,
  timeRangeOf,
  withRefundMarks,
  type PositionRange,
} from '#history';
import type { SearchQuery } from './decisions.schemas.js';
import { HistoryDatabase } from './history-database.js';

interface DecisionsCsv {
  csv: Readable;
  indexedThrough: number;
}

export class ExportDecisions extends Query<DecisionsCsv> {
  constructor(readonly query: SearchQuery) {
    super();
  }
}

@QueryHandler(ExportDecisions)
export class ExportDecisionsHandler implements IQueryHandler<ExportDecisions> {
  constructor(private readonly history: HistoryDatabase) {}

  async execute({ query }: ExportDecisions): Promise<DecisionsCsv> {
    const range = await positionsOf(this.history.pool, timeRangeOf(query));
    return {
      csv: Readable.from(this.pages(query, range), { objectMode: false }),
      indexedThrough: range.indexedThrough,
    };
  }

  /** The range is fixed at the start, so the file ends even while decisions keep coming. */
  private async *pages(query: SearchQuery, range: PositionRange): AsyncGenerator<string> {
    let { after, limit: wanted = Infinity } = query;
    let header = DECISIONS_CSV_HEADER;
    while (wanted > 0) {
      const paging = { order: query.order, after, limit: Math.min(wanted, LIMITS.page) };
      const { events, next } = await searchDecisions(this.history.pool, query, range, paging);
      yield header + (await withRefundMarks(this.history.db, events)).map(decisionCsvRow).join('');
      if (next === null) return;
      [header, after, wanted] = ['', next, wanted - events.length];
    }
  }
}
