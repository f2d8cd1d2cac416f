import { z } from 'zod';
import { declared } from '../http/declared.js';
import { limitSchema, pageSchema } from '../http/paging.js';
import { nameSchema } from '../http/schema.pipe.js';

export const entitlementPageSchema = pageSchema('EntitlementPage', declared('Entitlement'));

export const entitlementsQuerySchema = z.strictObject({
  asset: nameSchema('asset').optional().describe('Keeps those that cover this asset.'),
  after: z.string().optional(),
  limit: limitSchema,
});
export type EntitlementsQuery = z.infer<typeof entitlementsQuerySchema>;
