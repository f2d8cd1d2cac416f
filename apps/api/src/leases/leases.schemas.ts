import { z } from 'zod';
import { LIMITS } from '#accpl';
import { itemsSchema, limitSchema, pageSchema } from '../http/paging.js';
import { problemSchema } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import { licenseRequestSchema } from '../licenses/licenses.schemas.js';

const leaseEndsAt = z.string().nullable().describe('Null is no end.');

export const renewalSchema = z
  .object({
    granted: z.literal(true),
    reason: z.literal('permitted'),
    position: z.int(),
    time: z.string(),
    endsAt: z.string().nullable().describe('When time alone ends the permission.'),
    extended: z
      .boolean()
      .optional()
      .describe("Whether the lease's end moved. Only a repeat from version 1.1 lacks it."),
    license: z.object({
      id: z.string(),
      token: z.string(),
      expiresAt: z.string(),
      leaseEndsAt,
      offline: z.literal(true).optional().describe('A device may keep its content keys.'),
    }),
  })
  .meta({ id: 'Renewal' });
export type Renewal = z.infer<typeof renewalSchema>;

export const refusedRenewalSchema = z
  .object({
    granted: z.literal(false),
    reason: z.enum(['lease_ended', 'exclusive', 'no_agreement', 'prerequisite_failed']),
    why: z.string(),
    guard: z.string().optional().describe('The guard that refused.'),
    position: z.int().nullable().describe('Null where a token asked, since that refusal is not recorded.'),
    time: z.string(),
    license: z.null(),
  })
  .meta({ id: 'RefusedRenewal' });
export type RefusedRenewal = z.infer<typeof refusedRenewalSchema>;

export const releaseSchema = z.object({ id: z.string(), released: z.literal(true) }).meta({ id: 'Release' });
export type Release = z.infer<typeof releaseSchema>;

export const leaseBatchSchema = z
  .strictObject({ licenses: z.array(z.string()).max(LIMITS.batch) })
  .meta({ id: 'LeaseBatch' });
export const renewalBatchSchema = itemsSchema('RenewalBatch', renewalSchema, refusedRenewalSchema, problemSchema);
export const releaseBatchSchema = itemsSchema('ReleaseBatch', releaseSchema, problemSchema);

const leaseSchema = z
  .object({
    id: z.string(),
    request: licenseRequestSchema,
    agreement: z.string(),
    policy: z.string(),
    time: z.string().describe("Its grant's."),
    leaseEndsAt,
  })
  .meta({ id: 'Lease' });
export type LeaseView = z.infer<typeof leaseSchema>;
export const leasePageSchema = pageSchema('LeasePage', leaseSchema);

export const leasesQuerySchema = z.strictObject({
  subject: nameSchema('subject').optional(),
  asset: nameSchema('asset').optional(),
  agreement: nameSchema('agreement').optional(),
  after: z.string().optional(),
  limit: limitSchema,
});
export type LeasesQuery = z.infer<typeof leasesQuerySchema>;
