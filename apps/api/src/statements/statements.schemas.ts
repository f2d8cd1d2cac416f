import { z } from 'zod';
import { declared } from '../http/declared.js';

export const newStatementSchema = z
  .strictObject({
    from: z.string().describe('The first moment included. A bare date is the start of that UTC day.'),
    to: z.string().describe('The first moment left out, which must be past. A bare date includes that whole UTC day.'),
    by: z
      .union([z.array(z.string()), z.string()])
      .optional()
      .describe("As a usage report's `by`, or as a list."),
    assetPrefix: z.string(),
    action: z.string().optional(),
    withTotal: z.boolean().optional().describe('Also state the net of all assets, for a share of a pool.'),
  })
  .meta({ id: 'NewStatement' });
export type NewStatement = z.infer<typeof newStatementSchema>;

export const statementFileSchema = z
  .object({
    event: z.string().describe("The event's line, byte for byte."),
    items: z.array(declared('UsageItem')),
    proof: z.array(z.string()).describe("The event's inclusion proof, as base64 hashes."),
    checkpoint: z.string().describe('With cosignatures, where a witnessed checkpoint covers the event.'),
  })
  .meta({ id: 'StatementFile' });
