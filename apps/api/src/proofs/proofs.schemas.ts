import { z } from 'zod';
import { integerSchema } from '../http/schema.pipe.js';

export const exportQuerySchema = z.strictObject({ size: integerSchema(0).optional() });
export const inclusionQuerySchema = z.strictObject({ position: integerSchema(1), size: integerSchema(1).optional() });
export const consistencyQuerySchema = z.strictObject({ from: integerSchema(0), to: integerSchema(0).optional() });
export const proofSchema = z.object({ hashes: z.array(z.string()) }).meta({ id: 'Proof' });

export type ExportQuery = z.infer<typeof exportQuerySchema>;
export type InclusionQuery = z.infer<typeof inclusionQuerySchema>;
export type ConsistencyQuery = z.infer<typeof consistencyQuerySchema>;
export type Proof = z.infer<typeof proofSchema>;
