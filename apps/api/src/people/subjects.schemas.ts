import { z } from 'zod';

export const subjectSchema = z
  .object({
    subject: z.string().describe('The name. For an alias that is not tied, that alias.'),
    alias: z.string().nullable().describe('Null in a ledger of names, and for an unknown name.'),
  })
  .meta({ id: 'Subject' });
export type Subject = z.infer<typeof subjectSchema>;

export const forgettingSchema = z
  .object({
    forgotten: z.boolean().describe('False for a subject that is unknown, or was forgotten before.'),
    position: z.int().optional(),
    agreements: z.array(z.string()).optional().describe('Up to 100 active agreements that list the alias.'),
  })
  .meta({ id: 'Forgetting' });
export type Forgetting = z.infer<typeof forgettingSchema>;
