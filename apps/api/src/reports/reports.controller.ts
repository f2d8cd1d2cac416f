import { Readable } from 'node:stream';
import { Controller, Get, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { LIMITS } from '#accpl';
import { parseUsageQuery, usageCsv, withinReach, type LivePage } from '#history/reports';
import { reachOf } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { csvHeaders, wantsCsv } from '../http/csv.js';
import { declared } from '../http/declared.js';
import { Route } from '../http/route.js';
import { usageQuerySchema, type UsageRequest } from './reports.schemas.js';
import { UsageCounts } from './usage-counts.js';

const DEFAULT_LIMIT = 100;

@Controller('v1/reports')
export class ReportsController {
  constructor(private readonly live: UsageCounts) {}

  @Get('usage')
  @Route({
    summary: 'Uses in a period, net of refunds, as JSON or CSV',
    allow: ['auditor', 'reporter'],
    returns: declared('UsageReport'),
  })
  async usage(
    @Calling() caller: Caller,
    @Query({ schema: usageQuerySchema }) request: UsageRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LivePage | Readable> {
    const asCsv = wantsCsv(reply, request.format);
    const query = withinReach(parseUsageQuery(request), reachOf(caller.key));
    const { after, limit = asCsv ? Infinity : DEFAULT_LIMIT } = request;
    const page = await this.live.page(caller.key.client, query, after, Math.min(limit, LIMITS.page), request.through);
    if (!asCsv) return page;
    reply.headers({ ...csvHeaders('usage'), through: page.through, complete: String(page.complete) });
    const rows = usageCsv(query.by, this.live.pagesFrom(caller.key.client, query, page, limit));
    return Readable.from(rows, { objectMode: false });
  }
}
