import { Readable } from 'node:stream';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { DAY_MS, decisionStats, positionsOf, timeRangeOf, type DecisionStats } from '#history';
import { csvHeaders, wantsCsv } from '../http/csv.js';
import { declared } from '../http/declared.js';
import { Route } from '../http/route.js';
import { integerSchema } from '../http/schema.pipe.js';
import { Runtime } from '../runtime.js';
import { decisionPage, decisionsCsv, replayedDecision } from './decision-reads.js';
import type { DecisionPage, ReplayedDecision } from './decision-reads.js';
import * as schemas from './decisions.schemas.js';
import { HistoryDatabase } from './history-database.js';

@Controller('v1')
export class DecisionsController {
  constructor(
    private readonly history: HistoryDatabase,
    private readonly runtime: Runtime,
  ) {}

  @Get('decisions')
  @Route({ summary: 'Search decisions, as JSON or CSV', allow: ['auditor'], returns: declared('DecisionPage') })
  async search(
    @Query({ schema: schemas.searchQuerySchema }) query: schemas.SearchQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<DecisionPage | Readable> {
    const range = await positionsOf(this.history.pool, timeRangeOf(query));
    if (!wantsCsv(reply, query.format)) return decisionPage(this.history, query, range);
    reply.headers({
      ...csvHeaders('decisions'),
      'indexed-through': range.indexedThrough,
      'retained-from': range.retainedFrom,
    });
    return Readable.from(decisionsCsv(this.history, query, range, this.runtime.directory), { objectMode: false });
  }

  @Get('decisions/:position')
  @Route({
    summary: 'A decision, replayed and explained as things then stood',
    allow: ['auditor'],
    returns: declared('ReplayedDecision'),
  })
  get(@Param('position', { schema: integerSchema(0) }) position: number): Promise<ReplayedDecision> {
    return replayedDecision(this.history, position);
  }

  @Get('stats')
  @Route({
    summary: 'Decisions over time, by default in the last 24 hours',
    allow: ['auditor'],
    returns: declared('Stats'),
  })
  stats(@Query({ schema: schemas.statsQuerySchema }) query: schemas.StatsQuery): Promise<DecisionStats> {
    const range = timeRangeOf(query);
    const toMs = range.toMs ?? Math.max(Date.now(), range.fromMs ?? 0);
    return decisionStats(this.history.pool, range.fromMs ?? toMs - DAY_MS, toMs);
  }
}
