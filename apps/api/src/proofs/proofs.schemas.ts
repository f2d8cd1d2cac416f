import { z } from 'zod';
import { declared } from '../http/declared.js';
import { flagSchema, integerSchema } from '../http/schema.pipe.js';

export const exportQuerySchema = z.strictObject({ size: integerSchema(0).optional() });
export const inclusionQuerySchema = z.strictObject({ position: integerSchema(1), size: integerSchema(1).optional() });
export const consistencyQuerySchema = z.strictObject({ from: integerSchema(0), to: integerSchema(0).optional() });
export const proofSchema = z.object({ hashes: z.array(z.string()) }).meta({ id: 'Proof' });
export const checkpointQuerySchema = z.strictObject({
  witnessed: flagSchema.optional().describe('The newest that a quorum of witnesses has cosigned, with their lines.'),
});

export const witnessesSchema = z
  .object({
    quorum: z.int(),
    witnessedThrough: z.int().describe('The last position that a quorum has cosigned, or 0.'),
    witnesses: z.array(declared('LedgerWitness')),
  })
  .meta({ id: 'LedgerWitnesses' });

export type CheckpointQuery = z.infer<typeof checkpointQuerySchema>;
export type Witnesses = z.infer<typeof witnessesSchema>;
export type ExportQuery = z.infer<typeof exportQuerySchema>;
export type InclusionQuery = z.infer<typeof inclusionQuerySchema>;
export type ConsistencyQuery = z.infer<typeof consistencyQuerySchema>;
export type Proof = z.infer<typeof proofSchema>;
