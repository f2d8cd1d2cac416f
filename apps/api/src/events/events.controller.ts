import { Controller, Get, Query } from '@nestjs/common';
import { z } from 'zod';
import { eventsOf, headPosition, logOn, type Page } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { pageQuerySchema, pageSchema, type PageQuery } from '../http/paging.js';
import { Route } from '../http/route.js';
import { Database } from '../runtime.js';

const eventSchema = z
  .object({
    format: z.literal(1),
    position: z.int(),
    time: z.string(),
    type: z.string(),
    actor: z.object({ client: z.string(), key: z.string() }),
    data: z.record(z.string(), z.unknown()),
  })
  .meta({ id: 'Event' });

@Controller('v1/ledger')
export class EventsController {
  constructor(private readonly database: Database) {}

  @Get('events')
  @Route({ summary: 'Page through the events', allow: ['auditor'], returns: pageSchema('EventPage', eventSchema) })
  async list(@Query({ schema: pageQuerySchema }) page: PageQuery): Promise<Page<LedgerEvent>> {
    const head = await headPosition(this.database.pool);
    const read = await logOn(this.database.pool).page({ after: page.after, through: head }, { limit: page.limit });
    return { items: eventsOf(read), next: read.through < head ? String(read.through) : null };
  }
}
