import { Body, Controller, Delete, Get, Header, Param, Post, Query } from '@nestjs/common';
import type { Page } from '#ledger';
import type { Endpoint } from '#webhooks';
import { Calling, type Caller } from '../access/caller.js';
import { pageQuerySchema, pageSchema, type PageQuery } from '../http/paging.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import * as schemas from './webhooks.schemas.js';
import { WebhooksService } from './webhooks.service.js';

const idParam = { schema: nameSchema('id') };

@Controller('v1/webhooks')
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Post()
  @Header('cache-control', 'no-store')
  @Route({
    summary: 'Send events to an address from now on',
    status: 201,
    creates: true,
    returns: schemas.createdWebhookSchema,
  })
  create(
    @Calling() caller: Caller,
    @Body({ schema: schemas.newWebhookSchema }) webhook: schemas.NewWebhook,
  ): Promise<schemas.CreatedWebhook> {
    return this.webhooks.create(caller, webhook);
  }

  @Get()
  @Route({
    summary: 'List the webhooks, each with its lag and last error',
    allow: ['auditor'],
    returns: pageSchema('WebhookPage', schemas.webhookSchema),
  })
  list(@Calling() caller: Caller, @Query({ schema: pageQuerySchema }) page: PageQuery): Promise<Page<Endpoint>> {
    return this.webhooks.list(caller, page);
  }

  @Delete(':id')
  @Route({ summary: 'Delete a webhook', returns: schemas.deletedWebhookSchema })
  delete(@Calling() caller: Caller, @Param('id', idParam) id: string): Promise<schemas.DeletedWebhook> {
    return this.webhooks.delete(caller, id);
  }

  @Post(':id/resume')
  @Route({ summary: 'Go on from where a webhook stopped', returns: schemas.webhookSchema })
  resume(@Calling() caller: Caller, @Param('id', idParam) id: string): Promise<Endpoint> {
    return this.webhooks.resume(caller, id);
  }
}
