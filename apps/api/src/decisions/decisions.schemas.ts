import { z } from 'zod';
import { LIMITS } from '#accpl';
import { formatSchema } from '../http/csv.js';
import { flagSchema, integerSchema, nameSchema } from '../http/schema.pipe.js';
import { decisionSchema } from '../licenses/licenses.schemas.js';

export const timeFields = {
  from: z.string().optional().describe('The first moment included. A bare date is the start of that UTC day.'),
  to: z.string().optional().describe('The first moment left out. A bare date includes that whole UTC day.'),
};

export const statsQuerySchema = z.strictObject(timeFields);
export type StatsQuery = z.infer<typeof statsQuerySchema>;

export const searchQuerySchema = z.strictObject({
  subject: nameSchema('subject').optional(),
  asset: nameSchema('asset').optional(),
  agreement: nameSchema('agreement').optional().describe('Grants charged to it, and refusals that considered it.'),
  granted: flagSchema.optional(),
  ...timeFields,
  order: z.enum(['asc', 'desc']).default('asc'),
  after: integerSchema(0).optional(),
  limit: integerSchema(1, LIMITS.page).optional().describe('100 by default. A CSV has every match by default.'),
  format: formatSchema,
});
export type SearchQuery = z.infer<typeof searchQuerySchema>;

const indexedThrough = z.int().describe('The search covers the events up to this position.');
const retainedFrom = z.int().describe('The search covers the events from this position. Earlier ones are pruned.');

const refunded = z.boolean().describe('Whether it is a grant that has since been refunded.');
const pastDecisionSchema = decisionSchema.extend({ refunded }).meta({ id: 'PastDecision' });

export const decisionPageSchema = z
  .object({ items: z.array(pastDecisionSchema), next: z.string().nullable(), indexedThrough, retainedFrom })
  .meta({ id: 'DecisionPage' });

const constraint = z.object({
  scope: z.enum(['set', 'policy']),
  text: z.string(),
  holds: z.boolean(),
  detail: z.string(),
});

const explanation = z.object({
  agreement: z.string(),
  version: z.int(),
  text: z.string(),
  policies: z.array(z.object({ policy: z.string(), constraints: z.array(constraint) })),
});

export const replayedDecisionSchema = decisionSchema
  .extend({
    refunded,
    replay: decisionSchema
      .pick({ granted: true, answer: true, reason: true, guard: true, charged: true, results: true, guards: true })
      .extend({ matches: z.boolean(), explanation: z.array(explanation) })
      .nullable()
      .describe('Null once the decision is pruned.'),
  })
  .meta({ id: 'ReplayedDecision' });

export const statsSchema = z
  .object({
    from: z.string(),
    to: z.string(),
    bucketMs: z.int(),
    buckets: z.array(z.object({ time: z.string(), granted: z.int(), refused: z.int(), refunded: z.int() })),
    refunded: z.int().describe('How many licenses were refunded in the span.'),
    reasons: z.array(z.object({ reason: z.string(), count: z.int() })),
    assets: z.array(z.object({ asset: z.string(), count: z.int() })),
    indexedThrough,
    retainedFrom,
  })
  .meta({ id: 'Stats' });
