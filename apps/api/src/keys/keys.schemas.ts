import { z } from 'zod';
import { normalizePrefix } from '#accpl';
import { ROLES, type ApiKey } from '#licensing';
import { parseDimension } from '#history/reports';
import { nameSchema } from '../http/schema.pipe.js';

const MAX_NAMES = 1000;

const prefix = (field: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .overwrite((value) => normalizePrefix(value, field))
    .optional();

const names = (field: string): z.ZodOptional<z.ZodReadonly<z.ZodArray<z.ZodString>>> =>
  z.array(nameSchema(field)).max(MAX_NAMES).readonly().optional();

export const newKeySchema = z
  .strictObject({
    name: nameSchema('name'),
    role: z.enum(ROLES),
    client: nameSchema('client')
      .optional()
      .describe('Who owns its licenses and idempotency keys. By default, its name.'),
    assetPrefix: prefix('assetPrefix').describe('Holds a platform or a reporter to the assets that start with this.'),
    facts: z.boolean().optional().describe('A platform may record payments and attributions.'),
    subjectPrefix: prefix('subjectPrefix').describe('Holds a platform to the subjects that start with this.'),
    issue: z.boolean().optional().describe('A platform may issue agreements within its reach.'),
    sells: names('sells').describe('The collections that the agreements which it issues may be about.'),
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
  })
  .meta({ id: 'NewKey' });
export type NewKey = z.infer<typeof newKeySchema>;

export type CreatedKey = ApiKey & {
  /** Shown once: null on a repeated request. */
  secret: string | null;
};

export type ListedKey = ApiKey & { createdAt: string; revokedAt: string | null };

export const revokedKeySchema = z.object({ id: z.string(), revoked: z.literal(true) }).meta({ id: 'RevokedKey' });
export type RevokedKey = z.infer<typeof revokedKeySchema>;
