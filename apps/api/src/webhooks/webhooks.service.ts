import { Injectable } from '@nestjs/common';
import type pg from 'pg';
import { show } from '#accpl';
import { durably, holdApiKey } from '#ledger';
import * as webhooks from '#webhooks';
import type { Caller } from '../access/caller.js';
import type { Page, PageQuery } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Database, Runtime } from '../runtime.js';
import type { CreatedWebhook, DeletedWebhook, NewWebhook } from './webhooks.schemas.js';

/** Endpoints are not events, so these need no turn in the sequencer. The workers do the sending. */
@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async create(caller: Caller, body: NewWebhook): Promise<CreatedWebhook> {
    const { settings, keyring } = this.runtime;
    const url = webhooks.parseEndpointUrl(body.url);
    if (!settings.webhookAllowPrivate) await webhooks.requireRoutable(url);
    const terms = { url: url.href, types: [...new Set(body.types)] };
    const created = await this.write(caller, (client) => webhooks.createEndpoint(client, keyring.storageKey, terms));
    if (created) return created;
    throw new Problem(409, 'too_many_webhooks', `There are ${webhooks.MOST_ENDPOINTS} webhooks already. Delete one.`);
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<webhooks.Endpoint>> {
    const { items, next } = await webhooks.listEndpoints(this.database.pool, query);
    if (caller.key.role === 'admin') return { items, next };
    return { items: items.map((item) => ({ ...item, url: new URL(item.url).origin })), next };
  }

  async delete(caller: Caller, id: string): Promise<DeletedWebhook> {
    if (!(await this.write(caller, (client) => webhooks.deleteEndpoint(client, id)))) throw notFound(id);
    return { id, deleted: true };
  }

  async resume(caller: Caller, id: string): Promise<webhooks.Endpoint> {
    const endpoint = await this.write(caller, (client) => webhooks.resumeEndpoint(client, id));
    if (!endpoint) throw notFound(id);
    return endpoint;
  }

  /** The key is checked again, since it may have been revoked while the body was arriving. */
  private write<Result>(caller: Caller, work: (client: pg.ClientBase) => Promise<Result>): Promise<Result> {
    return durably(this.database.pool, async (client) => {
      if (await holdApiKey(client, caller.key.id)) return work(client);
      throw new Problem(401, 'unauthorized', 'The API key is unknown or revoked.');
    });
  }
}

function notFound(id: string): Problem {
  return new Problem(404, 'webhook_not_found', `There is no webhook ${show(id)}.`);
}
