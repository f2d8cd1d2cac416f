import { z } from 'zod';
import { normalizeAmount, normalizeCurrency } from '#accpl';
import { nameSchema } from '../http/schema.pipe.js';

export const newPaymentSchema = z
  .strictObject({
    subject: nameSchema('subject'),
    amount: z.union([z.string(), z.number()]).transform((value) => normalizeAmount(value, 'amount')),
    currency: z.string().overwrite((value) => normalizeCurrency(value, 'currency')),
  })
  .meta({ id: 'NewPayment' });
export type NewPayment = z.infer<typeof newPaymentSchema>;

export const newAttributionSchema = z
  .strictObject({ subject: nameSchema('subject'), to: nameSchema('to') })
  .meta({ id: 'NewAttribution' });
export type NewAttribution = z.infer<typeof newAttributionSchema>;

export const recordedFactSchema = z.object({ id: z.string(), position: z.int() }).meta({ id: 'RecordedFact' });
export type RecordedFact = z.infer<typeof recordedFactSchema>;

export const reversedPaymentSchema = z
  .object({ id: z.string(), reversed: z.literal(true) })
  .meta({ id: 'ReversedPayment' });
export type ReversedPayment = z.infer<typeof reversedPaymentSchema>;

export const evictionSchema = z
  .strictObject({
    subject: nameSchema('subject'),
    key: nameSchema('key').describe('What the `distinct` counts, such as `device`.'),
    value: nameSchema('value'),
  })
  .meta({ id: 'Eviction' });
export type NewEviction = z.infer<typeof evictionSchema>;

export const evictedSchema = z
  .object({ evicted: z.boolean().describe('False where no meter held the value.') })
  .meta({ id: 'Evicted' });
export type Evicted = z.infer<typeof evictedSchema>;
