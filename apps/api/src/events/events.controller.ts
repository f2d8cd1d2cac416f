import { Controller, Get, Query } from '@nestjs/common';
import { eventsOf, headPosition, logOn, type Page } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { declared } from '../http/declared.js';
import { pageQuerySchema, pageSchema, type PageQuery } from '../http/paging.js';
import { Route } from '../http/route.js';
import { Database } from '../runtime.js';

@Controller('v1/ledger')
export class EventsController {
  constructor(private readonly database: Database) {}

  @Get('events')
  @Route({
    summary: "List the ledger's events in order",
    allow: ['auditor'],
    returns: pageSchema('EventPage', declared('Event')),
  })
  async list(@Query({ schema: pageQuerySchema }) page: PageQuery): Promise<Page<LedgerEvent>> {
    const head = await headPosition(this.database.pool);
    const read = await logOn(this.database.pool).page({ after: page.after, through: head }, { limit: page.limit });
    return { items: eventsOf(read), next: read.through < head ? String(read.through) : null };
  }
}
