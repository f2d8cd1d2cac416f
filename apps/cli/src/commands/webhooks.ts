import type { Schemas } from '#client';
import { type JsonOption, plural, report, table } from '../output.js';
import type { Program } from '../program.js';
import { collect } from '../remote.js';

type Types = Schemas['NewWebhook']['types'];

export function addWebhooks(program: Program): void {
  const webhooks = program.command('webhooks').description('list, create, resume and delete webhooks');

  webhooks
    .command('list', { isDefault: true })
    .description('list the webhooks, each with its lag and last error')
    .remote(async (client, options: JsonOption) => {
      const items = await collect(client.webhooks());
      report(options, { items, next: null }, () =>
        table([['ID', 'URL', 'TYPES', 'STATUS', 'LAG', 'LAST ERROR'], ...items.map(webhookRow)]),
      );
    });

  webhooks
    .command('create')
    .description('send events to an address from now on, and show the secret this once')
    .argument('<url>', 'where to post them')
    .requiredOption('--types <types>', 'event types or LimitReached, between commas; may be repeated', addTypes)
    .option('--idempotency-key <key>', 'a repeat with the same key gets the first webhook, and creates none')
    .remote(async (client, url: string, options: JsonOption & { types: Types; idempotencyKey?: string }) => {
      const webhook = await client.createWebhook(
        { url, types: options.types },
        { idempotencyKey: options.idempotencyKey },
      );
      const heading = `Created the webhook ${webhook.id}. Its secret is shown only this once:`;
      report(options, webhook, () => [heading, `  ${webhook.secret}`]);
    });

  webhooks
    .command('resume')
    .description('go on from where a webhook stopped')
    .argument('<id>', "the webhook's id")
    .remote(async (client, id: string, options: JsonOption) => {
      const webhook = await client.resumeWebhook(id);
      report(options, webhook, () => [`Webhook ${webhook.id} is active, ${plural(webhook.lag, 'event')} behind`]);
    });

  webhooks
    .command('delete')
    .description('delete a webhook')
    .argument('<id>', "the webhook's id")
    .remote(async (client, id: string, options: JsonOption) => {
      const webhook = await client.deleteWebhook(id);
      report(options, webhook, () => [`Webhook ${webhook.id} is deleted`]);
    });
}

function addTypes(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(/[\s,]+/).filter(Boolean)];
}

function webhookRow({ id, url, types, pausedBecause, failures, lag, lastError }: Schemas['Webhook']): string[] {
  const status = pausedBecause ? `paused (${pausedBecause})` : failures > 0 ? 'retrying' : 'active';
  return [id, url, types.join(','), status, String(lag), lastError ? `${lastError.time} ${lastError.detail}` : ''];
}
