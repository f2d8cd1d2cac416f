import { z } from 'zod';
import { normalizePrefix } from '#accpl';
import { ROLES } from '#licensing';
import { parseDimension } from '#history/reports';
import { nameSchema } from '../http/schema.pipe.js';

const role = z.enum(ROLES);
const MAX_NAMES = 1000;

const prefix = (field: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .overwrite((value) => normalizePrefix(value, field))
    .optional();

const names = (field: string): z.ZodOptional<z.ZodReadonly<z.ZodArray<z.ZodString>>> =>
  z.array(nameSchema(field)).max(MAX_NAMES).readonly().optional();

const scopes = {
  subjectPrefix: prefix('subjectPrefix').describe('Holds a platform to the subjects that start with this.'),
  issue: z.boolean().optional().describe('A platform may issue agreements within its reach.'),
  sells: names('sells').describe('The collections that those may be about.'),
  groups: names('groups').describe('The groups whose members a platform may change.'),
  collections: names('collections').describe('The collections whose members a platform may change.'),
  entitlements: z.boolean().optional().describe("A platform may list all of a subject's entitlements."),
  evict: z.boolean().optional().describe('A platform may free device slots, under agreements for its `groups`.'),
  dimensions: z
    .array(z.string().overwrite((text) => parseDimension(text, 'dimensions')))
    .max(MAX_NAMES)
    .readonly()
    .optional()
    .describe('Which of `agreement` and `context.NAME` a reporter may use.'),
};

export const newKeySchema = z
  .strictObject({
    name: nameSchema('name'),
    role,
    client: nameSchema('client').optional(),
    assetPrefix: prefix('assetPrefix'),
    facts: z.boolean().optional(),
    ...scopes,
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
    ...scopes,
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
