import { z } from 'zod';
import { ENTITLEMENT_STATES } from '#licensing';
import { limitSchema, pageSchema } from '../http/paging.js';
import { nameSchema } from '../http/schema.pipe.js';
import { meterLimitSchema } from '../licenses/licenses.schemas.js';

const entitlementSchema = z
  .object({
    agreement: z.string(),
    policy: z.string(),
    action: z.string(),
    asset: z.string().describe("The agreement's asset, or its collection's name."),
    collection: z.boolean(),
    state: z.enum(ENTITLEMENT_STATES),
    remaining: z.int().nullable().describe('The uses that its limits leave. Null is no limit.'),
    endsAt: z.string().nullable().describe('When time alone ends the permission.'),
    limits: z.array(meterLimitSchema).describe('The meters that can be read with no request.'),
  })
  .meta({ id: 'Entitlement' });

export const entitlementPageSchema = pageSchema('EntitlementPage', entitlementSchema);

export const entitlementsQuerySchema = z.strictObject({
  asset: nameSchema('asset').optional().describe('Keeps those that cover this asset.'),
  after: z.string().optional(),
  limit: limitSchema,
});
export type EntitlementsQuery = z.infer<typeof entitlementsQuerySchema>;
