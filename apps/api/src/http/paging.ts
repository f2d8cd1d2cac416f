import { z } from 'zod';
import { LIMITS } from '#accpl';
import { integerSchema } from './schema.pipe.js';

export const limitSchema = integerSchema(1, LIMITS.page).default(100);

/** The query fields of a list whose cursor is a number. */
export const pageFields = { after: integerSchema(0).default(0), limit: limitSchema };
export const pageQuerySchema = z.strictObject(pageFields);
export type PageQuery = z.infer<typeof pageQuerySchema>;

/** The same for a list that can be read from either end. */
export const orderedPageFields = {
  after: integerSchema(0).optional(),
  limit: limitSchema,
  order: z.enum(['asc', 'desc']).default('asc').describe('`desc` is newest first.'),
};
export const orderedPageQuerySchema = z.strictObject(orderedPageFields);

export function pageSchema(id: string, item: z.ZodType): z.ZodObject {
  return z.object({ items: z.array(item), next: z.string().nullable() }).meta({ id });
}

/** The answer to a batch, each of whose items is one of these. */
export function itemsSchema(id: string, ...kinds: z.ZodType[]): z.ZodObject {
  return z.object({ items: z.array(z.union(kinds)) }).meta({ id });
}

/** A name in a cursor. */
export const cursorName = z.string().regex(/^\P{Cc}+$/u);
