// These describe the routes in OpenAPI. Requests are checked by the language's own readers, which are faster.
import { z } from 'zod';
import { LIMITS } from '#accpl';
import { HINT_CODES } from '#licensing';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { problemSchema } from '../http/route.js';

const answer = z.enum(['Permitted', 'NotPermitted', 'Unregulated']).meta({ id: 'Answer' });
const policyOf = { agreement: z.string(), version: z.int(), policy: z.string() };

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

const decisionResultSchema = z
  .object({ ...policyOf, answer, why: z.string().optional() })
  .meta({ id: 'DecisionResult' });

export const meterLimitSchema = z
  .object({
    agreement: z.string(),
    policy: z.string().nullable().describe("Null for the set's prerequisite."),
    constraint: z.string(),
    limit: z.int(),
    used: z.int(),
    resetsAt: z.string().nullable(),
  })
  .meta({ id: 'MeterLimit' });

const verdict = z.object({
  granted: z.boolean(),
  answer,
  reason: z.enum(['permitted', 'exclusive', 'no_agreement', 'limit_reached', 'prerequisite_failed']),
  guard: z.string().optional().describe('The guard that refused.'),
  time: z.string(),
  request: licenseRequestSchema,
  charged: z.object({ ...policyOf, remaining: z.int().nullable() }).nullable(),
  results: z.array(decisionResultSchema),
  guards: z.array(decisionResultSchema).optional().describe('Each policy of a guard that was judged.'),
  limits: z.array(meterLimitSchema).optional().describe('The meters that a grant was entered in, or that refused it.'),
  endsAt: z.string().nullable().optional().describe('On a grant, when time alone ends the permission.'),
  replaced: z.string().optional().describe('The license of the lease that the grant ended.'),
});

const hintSchema = z
  .object({
    code: z.enum(HINT_CODES),
    agreement: z.string().nullable(),
    at: z.string().nullable().describe('The next start, the last end, or when the limits reset.'),
  })
  .meta({ id: 'Hint', description: 'Why a check is `no_agreement` or `limit_reached`.' });

export const checkSchema = verdict
  .extend({ position: z.null(), license: z.null(), hint: hintSchema.optional() })
  .meta({ id: 'Check', description: 'What a license request would get. `charged` is what it would charge.' });

export const offlineSchema = z.literal(true).optional().describe('A device may keep its content keys.');

const licenseTermsSchema = z.object({
  id: z.string(),
  token: z.string().optional().describe('Only for the client that asked, and not after a refund or a release.'),
  expiresAt: z.string(),
  leaseEndsAt: z.string().nullable().optional().describe('Only a lease has it. Null is no end.'),
  offline: offlineSchema,
});

export const decisionSchema = verdict
  .extend({ position: z.int(), license: licenseTermsSchema.nullable() })
  .meta({ id: 'Decision' });

export const licenseSchema = decisionSchema
  .extend({
    id: z.string(),
    license: licenseTermsSchema,
    refunded: z.boolean(),
    keyDelivered: z.boolean().nullable().describe('It may be null once the license is pruned.'),
    counts: z
      .array(z.string())
      .optional()
      .describe("The counts of the agreement's present version that a refund frees."),
    released: z
      .boolean()
      .nullable()
      .optional()
      .describe('Whether a lease was released or replaced. It may be null once the lease is pruned.'),
  })
  .meta({ id: 'License' });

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

export const batchSchema = z.object({ items: z.array(z.union([decisionSchema, problemSchema])) }).meta({ id: 'Batch' });

export const checkBatchRequestSchema = z
  .strictObject({ requests: z.array(licenseRequestSchema).max(LIMITS.batch) })
  .meta({ id: 'CheckBatchRequest' });

export const checkBatchSchema = z
  .object({ items: z.array(z.union([checkSchema, problemSchema])) })
  .meta({ id: 'CheckBatch' });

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

export { answer as answerSchema, fact as factSchema };

export const evaluationRequestSchema = z
  .strictObject({
    agreement: z.union([newAgreementSchema, z.string()]),
    facts: z.array(fact).optional(),
    request: licenseRequestSchema.omit({ replaces: true }),
    time: z.string().optional(),
  })
  .meta({ id: 'EvaluationRequest' });

export const evaluationSchema = z
  .object({ answer, results: z.array(z.object({ policy: z.string(), answer, why: z.string().optional() })) })
  .meta({ id: 'Evaluation' });
export type Evaluation = z.infer<typeof evaluationSchema>;
