// These describe the routes in OpenAPI. Requests are checked by the language's own readers, which are faster.
import { z } from 'zod';
import { LIMITS } from '#accpl';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { declared } from '../http/declared.js';
import { itemsSchema } from '../http/paging.js';
import { problemSchema } from '../http/route.js';

export const licenseRequestSchema = z
  .strictObject({
    subject: z.string(),
    action: z.string(),
    asset: z.string(),
    quantity: z.int().min(1).max(LIMITS.quantity).optional(),
    agreement: z.string().optional().describe('The only agreement that may be charged.'),
    replaces: z.string().optional().describe('The license of a lease that ends if this is granted.'),
    context: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
  })
  .meta({ id: 'LicenseRequest' });

export const refundSchema = z
  .object({
    id: z.string(),
    refunded: z.literal(true),
    agreement: z.string(),
    policy: z.string(),
    subject: z.string(),
    quantity: z.int(),
  })
  .meta({ id: 'Refund' });
export type Refund = z.infer<typeof refundSchema>;

export const batchRequestSchema = z
  .strictObject({
    requests: z.array(licenseRequestSchema.extend({ idempotencyKey: z.string().optional() })).max(LIMITS.batch),
  })
  .meta({ id: 'BatchRequest' });

export const batchSchema = itemsSchema('Batch', declared('Decision'), problemSchema);

export const checkBatchRequestSchema = z
  .strictObject({ requests: z.array(licenseRequestSchema).max(LIMITS.batch) })
  .meta({ id: 'CheckBatchRequest' });

export const checkBatchSchema = itemsSchema('CheckBatch', declared('Check'), problemSchema);

const membership = { member: z.string(), from: z.string().optional(), until: z.string().optional() };

const fact = z.union([
  z.strictObject({ subject: z.string(), policy: z.string(), count: z.int() }),
  z.strictObject({ policy: z.string(), startedAt: z.string() }),
  z.strictObject({ subject: z.string().optional(), amount: z.string(), currency: z.string() }),
  z.strictObject({ subject: z.string(), to: z.string() }),
  z.strictObject({ group: z.string(), ...membership }),
  z.strictObject({ collection: z.string(), ...membership }),
  z.strictObject({ subject: z.string(), holds: z.string(), until: z.string().optional() }),
  z.strictObject({ meter: z.string(), policy: z.string().optional(), used: z.int(), hasValue: z.boolean().optional() }),
]);

export const evaluationRequestSchema = z
  .strictObject({
    agreement: z.union([newAgreementSchema, z.string()]),
    facts: z.array(fact).optional(),
    request: licenseRequestSchema.omit({ replaces: true }),
    time: z.string().optional(),
  })
  .meta({ id: 'EvaluationRequest' });

const answer = declared('Answer');

export const evaluationSchema = z
  .object({ answer, results: z.array(z.object({ policy: z.string(), answer, why: z.string().optional() })) })
  .meta({ id: 'Evaluation' });
export type Evaluation = z.infer<typeof evaluationSchema>;
