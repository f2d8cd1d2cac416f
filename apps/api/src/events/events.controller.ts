import { Controller, Get, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { z } from 'zod';
import type { LedgerEvent } from '#licensing';
import { pageQuerySchema, pageSchema, type Page, type PageQuery } from '../http/paging.js';
import { Route } from '../http/route.js';
import { ListEvents } from './list-events.query.js';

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
  constructor(private readonly queries: QueryBus) {}

  @Get('events')
  @Route({ summary: 'Page through the events', allow: ['auditor'], returns: pageSchema('EventPage', eventSchema) })
  list(@Query({ schema: pageQuerySchema }) page: PageQuery): Promise<Page<LedgerEvent>> {
    return this.queries.execute(new ListEvents(page));
  }
}
