import { Module } from '@nestjs/common';
import { DecisionsController } from './decisions.controller.js';
import { ExportDecisionsHandler } from './export-decisions.query.js';
import { GetDecisionHandler } from './get-decision.query.js';
import { GetStatsHandler } from './get-stats.query.js';
import { HistoryDatabase } from './history-database.js';
import { SearchDecisionsHandler } from './search-decisions.query.js';

@Module({
  controllers: [DecisionsController],
  providers: [HistoryDatabase, SearchDecisionsHandler, ExportDecisionsHandler, GetDecisionHandler, GetStatsHandler],
  exports: [HistoryDatabase],
})
export class DecisionsModule {}
