import { z } from 'zod';
import { LIMITS } from '#accpl';
import { timeFields } from '../decisions/decisions.schemas.js';
import { formatSchema } from '../http/csv.js';
import { integerSchema } from '../http/schema.pipe.js';

export const usageQuerySchema = z.strictObject({
  ...timeFields,
  by: z
    .string()
    .optional()
    .describe('Up to four of asset, action, agreement, client, day, month and context.NAME, between commas.'),
  asset: z.string().optional(),
  assetPrefix: z.string().optional(),
  agreement: z.string().optional(),
  action: z.string().optional(),
  through: integerSchema(0).optional().describe("An earlier answer's `through`, to count the same events."),
  after: z.string().optional(),
  limit: integerSchema(1, LIMITS.page).optional().describe('100 by default. A CSV has every item by default.'),
  format: formatSchema,
});
export type UsageRequest = z.infer<typeof usageQuerySchema>;
