import { Readable } from 'node:stream';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { LIMITS } from '#accpl';
import { LiveUsage, parseUsageQuery, usageCsv, withinReach, type LivePage } from '#history/reports';
import type { Caller } from '../access/caller.js';
import { HistoryDatabase } from '../decisions/history-database.js';
import { Problem } from '../http/problem.js';
import { Runtime } from '../runtime.js';
import type { UsageRequest } from './reports.schemas.js';

const DEFAULT_LIMIT = 100;

/** With `csv`, the page is the file's first. */
type UsageReport = { page: LivePage; csv?: Readable };

export class GetUsageReport extends Query<UsageReport> {
  constructor(
    readonly caller: Caller,
    readonly request: UsageRequest,
    readonly asCsv: boolean,
  ) {
    super();
  }
}

@QueryHandler(GetUsageReport)
export class GetUsageReportHandler implements IQueryHandler<GetUsageReport>, OnApplicationShutdown {
  private readonly usage: LiveUsage;

  constructor({ pool }: HistoryDatabase, { databaseUrl, settings }: Runtime) {
    this.usage = new LiveUsage(pool, { databaseUrl, timeoutMs: settings.requestTimeoutMs });
  }

  async execute({ caller, request, asCsv }: GetUsageReport): Promise<UsageReport> {
    const query = withinReach(parseUsageQuery(request), caller.key);
    if ('refusal' in query) throw new Problem(403, 'forbidden', query.refusal);
    const { after, limit = asCsv ? Infinity : DEFAULT_LIMIT } = request;
    const page = await this.usage.page(caller.key.client, query, after, Math.min(limit, LIMITS.page), request.through);
    if (!asCsv) return { page };
    const rows = usageCsv(query.by, this.usage.pagesFrom(caller.key.client, query, page, limit));
    return { page, csv: Readable.from(rows, { objectMode: false }) };
  }

  onApplicationShutdown(): Promise<void> {
    return this.usage.close();
  }
}
