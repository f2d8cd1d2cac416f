import { z } from 'zod';
import { WEBHOOK_TYPES } from '#webhooks';

const type = z.enum(WEBHOOK_TYPES);

export const newWebhookSchema = z
  .strictObject({
    url: z.string().meta({ example: 'https://shop.example.com/hooks/accpl' }),
    types: z.array(type).min(1, 'Name at least one type.').max(100),
  })
  .meta({ id: 'NewWebhook' });
export type NewWebhook = z.infer<typeof newWebhookSchema>;

export const webhookSchema = z
  .object({
    id: z.string(),
    url: z.string().describe('An auditor sees only its origin, since a path may hold a secret.'),
    types: z.array(type),
    createdAt: z.string(),
    status: z.enum(['active', 'paused']),
    pausedBecause: z.enum(['gone', 'failing']).nullable(),
    position: z.int().describe('Every event through this position was delivered, or not wanted.'),
    lag: z.int().describe("The ledger's events after that position, of any type."),
    failures: z.int().describe('Failed attempts since the last success.'),
    retryAt: z.string().nullable(),
    lastError: z.object({ time: z.string(), code: z.string(), detail: z.string() }).nullable(),
  })
  .meta({ id: 'Webhook' });

export const createdWebhookSchema = webhookSchema
  .extend({ secret: z.string().describe('Shown only here, and to a repeat of this request.') })
  .meta({ id: 'CreatedWebhook' });
export type CreatedWebhook = z.infer<typeof createdWebhookSchema>;

export const deletedWebhookSchema = z
  .object({ id: z.string(), deleted: z.literal(true) })
  .meta({ id: 'DeletedWebhook' });
export type DeletedWebhook = z.infer<typeof deletedWebhookSchema>;
