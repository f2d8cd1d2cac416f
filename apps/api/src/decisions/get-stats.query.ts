import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DAY_MS, decisionStats, timeRangeOf, type DecisionStats } from '#history';
import type { StatsQuery } from './decisions.schemas.js';
import { HistoryDatabase } from './history-database.js';

export class GetStats extends Query<DecisionStats> {
  constructor(readonly query: StatsQuery) {
    super();
  }
}

@QueryHandler(GetStats)
export class GetStatsHandler implements IQueryHandler<GetStats> {
  constructor(private readonly history: HistoryDatabase) {}

  execute({ query }: GetStats): Promise<DecisionStats> {
    const range = timeRangeOf(query);
    const toMs = range.toMs ?? Math.max(Date.now(), range.fromMs ?? 0);
    return decisionStats(this.history.pool, range.fromMs ?? toMs - DAY_MS, toMs);
  }
}
