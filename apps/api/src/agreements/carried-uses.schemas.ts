import { z } from 'zod';
import { LIMITS, parseTimeMs } from '#accpl';
import { MAX_CARRIED_ITEMS, type Carrying } from '#licensing';
import { declared } from '../http/declared.js';
import { flagSchema, nameSchema, parseWith } from '../http/schema.pipe.js';
import { withinField } from '../http/within-field.js';

const itemSchema = z
  .strictObject({
    subject: nameSchema('subject'),
    policy: nameSchema('policy'),
    count: z.int().min(0).max(LIMITS.count),
    firstUsedAt: z
      .string()
      .overwrite((value) => new Date(parseTimeMs(value, 'firstUsedAt')).toISOString())
      .optional()
      .describe('Required for a policy under `within`, whose clock it starts.'),
  })
  .meta({ id: 'CarriedUse' });

const bodyOf = <Item extends z.ZodType>(item: Item): z.ZodType<{ items: z.infer<Item>[]; replace?: boolean }> =>
  z.strictObject({
    items: z.array(item).min(1).max(MAX_CARRIED_ITEMS),
    replace: z.boolean().optional().describe('An item corrects the count that was carried before.'),
  });

export const carryingSchema = bodyOf(itemSchema).meta({ id: 'CarriedUses' });
const outlineSchema = bodyOf(z.unknown());

/** Item by item, so that a fault names its place. */
export function carryingOfBody(agreement: string, body: unknown): Carrying {
  const { items, replace = false } = parseWith(outlineSchema, body, 'the body');
  const read = (item: unknown, index: number): Carrying['items'][number] =>
    withinField(`items[${index}]`, () => parseWith(itemSchema, item, 'the item'));
  return { agreement, items: items.map(read), replace };
}

export const carryQuerySchema = z.strictObject({
  dryRun: flagSchema.optional().describe('Check it, and record nothing.'),
});
export type CarryQuery = z.infer<typeof carryQuerySchema>;

export const carriedSchema = z
  .object({
    carried: z.int().describe('How many items change something.'),
    position: z.int().nullable().describe('Its event, or null where nothing was recorded.'),
    warnings: z.array(declared('Warning')),
  })
  .meta({ id: 'Carried' });
export type Carried = z.infer<typeof carriedSchema>;
