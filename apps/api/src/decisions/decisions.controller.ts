import type { Readable } from 'node:stream';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import type { DecisionStats } from '#history';
import { csvHeaders, wantsCsv } from '../http/csv.js';
import { Route } from '../http/route.js';
import { integerSchema } from '../http/schema.pipe.js';
import * as schemas from './decisions.schemas.js';
import { ExportDecisions } from './export-decisions.query.js';
import { GetDecision, type ReplayedDecision } from './get-decision.query.js';
import { GetStats } from './get-stats.query.js';
import { SearchDecisions, type DecisionPage } from './search-decisions.query.js';

@Controller('v1')
export class DecisionsController {
  constructor(private readonly queries: QueryBus) {}

  @Get('decisions')
  @Route({ summary: 'Search decisions, as JSON or CSV', allow: ['auditor'], returns: schemas.decisionPageSchema })
  async search(
    @Query({ schema: schemas.searchQuerySchema }) query: schemas.SearchQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<DecisionPage | Readable> {
    if (!wantsCsv(reply, query.format)) return this.queries.execute(new SearchDecisions(query));
    const { csv, indexedThrough } = await this.queries.execute(new ExportDecisions(query));
    reply.headers({ ...csvHeaders('decisions'), 'indexed-through': indexedThrough });
    return csv;
  }

  @Get('decisions/:position')
  @Route({
    summary: 'A decision, replayed and explained as things then stood',
    allow: ['auditor'],
    returns: schemas.replayedDecisionSchema,
  })
  get(@Param('position', { schema: integerSchema(0) }) position: number): Promise<ReplayedDecision> {
    return this.queries.execute(new GetDecision(position));
  }

  @Get('stats')
  @Route({
    summary: 'Decisions over time, by default in the last 24 hours',
    allow: ['auditor'],
    returns: schemas.statsSchema,
  })
  stats(@Query({ schema: schemas.statsQuerySchema }) query: schemas.StatsQuery): Promise<DecisionStats> {
    return this.queries.execute(new GetStats(query));
  }
}
