import { z } from 'zod';
import { LIMITS } from '#accpl';
import { formatSchema } from '../http/csv.js';
import { flagSchema, integerSchema, nameSchema } from '../http/schema.pipe.js';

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
