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

export const deletedWebhookSchema = z
  .object({ id: z.string(), deleted: z.literal(true) })
  .meta({ id: 'DeletedWebhook' });
export type DeletedWebhook = z.infer<typeof deletedWebhookSchema>;
