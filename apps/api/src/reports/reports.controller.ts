import type { Readable } from 'node:stream';
import { Controller, Get, Query, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import type { LivePage } from '#history/reports';
import { Calling, type Caller } from '../access/caller.js';
import { csvHeaders, wantsCsv } from '../http/csv.js';
import { Route } from '../http/route.js';
import { GetUsageReport } from './get-usage-report.query.js';
import { usageQuerySchema, usageReportSchema, type UsageRequest } from './reports.schemas.js';

@Controller('v1/reports')
export class ReportsController {
  constructor(private readonly queries: QueryBus) {}

  @Get('usage')
  @Route({
    summary: 'Uses in a period, net of refunds, as JSON or CSV',
    allow: ['auditor', 'reporter'],
    returns: usageReportSchema,
  })
  async usage(
    @Calling() caller: Caller,
    @Query({ schema: usageQuerySchema }) request: UsageRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LivePage | Readable> {
    const asCsv = wantsCsv(reply, request.format);
    const { page, csv } = await this.queries.execute(new GetUsageReport(caller, request, asCsv));
    if (csv) reply.headers({ ...csvHeaders('usage'), through: page.through, complete: String(page.complete) });
    return csv ?? page;
  }
}
