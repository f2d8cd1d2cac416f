import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type pg from 'pg';
import { createPool } from '#ledger';
import { WebhookSender } from '#webhooks';
import { repeat, type Loop } from '../repeat.js';
import { WorkerContext } from '../worker-context.js';

const INTERVAL_MS = 250;

/** Sends the webhooks, on connections of their own, so that no backlog can delay a checkpoint. */
@Injectable()
export class WebhooksService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly pool: pg.Pool;
  private readonly sender: WebhookSender;
  private loop?: Loop;

  constructor(private readonly context: WorkerContext) {
    const { databaseUrl, keyring, settings } = context.options;
    this.pool = createPool(databaseUrl, { max: 3, application_name: 'accpl webhooks' });
    const options = { pool: this.pool, storageKey: keyring.storageKey, allowPrivate: settings.webhookAllowPrivate };
    this.sender = new WebhookSender(options, context.logger);
  }

  onApplicationBootstrap(): void {
    const step = (): Promise<boolean> => this.sender.startTurns().then(() => false);
    this.loop = repeat('sending webhooks', INTERVAL_MS, this.context.logger, step);
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop?.stop();
    await this.sender.close();
    await this.pool.end();
  }
}
