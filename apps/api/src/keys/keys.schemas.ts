import { z } from 'zod';
import { normalizePrefix } from '#accpl';
import { nameSchema } from '../http/schema.pipe.js';

const role = z.enum(['admin', 'platform', 'auditor']);

const assetPrefix = z.string().overwrite((value) => normalizePrefix(value, 'assetPrefix'));

export const newKeySchema = z
  .strictObject({
    name: nameSchema('name'),
    role,
    client: nameSchema('client').optional(),
    assetPrefix: assetPrefix.optional(),
    facts: z.boolean().optional(),
  })
  .meta({ id: 'NewKey' });
export type NewKey = z.infer<typeof newKeySchema>;

export const keySchema = z
  .object({
    id: z.string(),
    name: z.string(),
    role,
    client: z.string(),
    assetPrefix: z.string().nullable(),
    facts: z.boolean(),
  })
  .meta({ id: 'Key' });

export const createdKeySchema = keySchema
  .extend({ secret: z.string().nullable().describe('Shown once: null on a repeated request.') })
  .meta({ id: 'CreatedKey' });
export type CreatedKey = z.infer<typeof createdKeySchema>;

export const listedKeySchema = keySchema
  .extend({ createdAt: z.string(), revokedAt: z.string().nullable() })
  .meta({ id: 'ListedKey' });
export type ListedKey = z.infer<typeof listedKeySchema>;

export const revokedKeySchema = z.object({ id: z.string(), revoked: z.literal(true) }).meta({ id: 'RevokedKey' });
export type RevokedKey = z.infer<typeof revokedKeySchema>;
