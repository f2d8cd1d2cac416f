import { Body, Controller, Delete, Get, Header, Post, Query } from '@nestjs/common';
import { show } from '#accpl';
import { createOnce, type Page } from '#ledger';
import { reachOf } from '#licensing';
import * as webhooks from '#webhooks';
import { Calling, type Caller } from '../access/caller.js';
import { writeAs } from '../access/write-as.js';
import type { Answers } from '../http/answers.js';
import { declared } from '../http/declared.js';
import { pageQuerySchema, pageSchema, type PageQuery } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { Database, Runtime } from '../runtime.js';
import * as schemas from './webhooks.schemas.js';

/** Endpoints are not events, so these need no turn in the sequencer. The workers do the sending. */
@Controller('v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  @Post()
  @Header('cache-control', 'no-store')
  @Route({
    summary: 'Create a webhook, which posts events to an address from now on',
    status: 201,
    creates: true,
    returns: declared('CreatedWebhook'),
  })
  async create(
    @Calling() caller: Caller,
    @Body({ schema: schemas.newWebhookSchema }) body: schemas.NewWebhook,
  ): Promise<Answers['CreatedWebhook']> {
    const { settings, keyring } = this.runtime;
    const url = webhooks.parseEndpointUrl(body.url);
    if (!settings.webhookAllowPrivate) await webhooks.requireRoutable(url);
    const terms = { url: url.href, types: [...new Set(body.types)] };
    return writeAs(this.database, caller, async (db) => {
      const first = await createOnce(db, caller.actor, caller.idempotency('create-webhook', terms), async () => {
        const created = await webhooks.createEndpoint(db, keyring.storageKey, terms);
        if (!created) throw tooMany();
        // A path may hold a secret, which must not outlive its webhook.
        return { ...created, url: undefined };
      });
      const secret = await webhooks.secretOfEndpoint(db, keyring.storageKey, first.id);
      if (secret === undefined) throw gone(first.id);
      return { ...first, url: terms.url, secret };
    });
  }

  @Get()
  @Route({
    summary: 'List the webhooks, each with its lag and last error',
    allow: ['auditor'],
    returns: pageSchema('WebhookPage', declared('Webhook')),
  })
  async list(
    @Calling() caller: Caller,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<webhooks.Endpoint>> {
    const { items, next } = await webhooks.listEndpoints(this.database.pool, query);
    if (reachOf(caller.key).webhookPaths) return { items, next };
    return { items: items.map((item) => ({ ...item, url: new URL(item.url).origin })), next };
  }

  @Delete(':id')
  @Route({ summary: 'Delete a webhook', returns: schemas.deletedWebhookSchema })
  async delete(@Calling() caller: Caller, @Name('id') id: string): Promise<schemas.DeletedWebhook> {
    if (!(await writeAs(this.database, caller, (client) => webhooks.deleteEndpoint(client, id)))) throw notFound(id);
    return { id, deleted: true };
  }

  @Post(':id/resume')
  @Route({ summary: 'Go on from where a webhook stopped', returns: declared('Webhook') })
  async resume(@Calling() caller: Caller, @Name('id') id: string): Promise<webhooks.Endpoint> {
    const endpoint = await writeAs(this.database, caller, (client) => webhooks.resumeEndpoint(client, id));
    if (!endpoint) throw notFound(id);
    return endpoint;
  }
}

function tooMany(): Problem {
  return new Problem('too_many_webhooks', `There are ${webhooks.MOST_ENDPOINTS} webhooks already. Delete one.`);
}

function gone(id: string): Problem {
  const detail = `This Idempotency-Key created the webhook ${id}, which is gone. Ask again under a new key.`;
  return new Problem('webhook_deleted', detail);
}

function notFound(id: string): Problem {
  return new Problem('webhook_not_found', `There is no webhook ${show(id)}.`);
}
