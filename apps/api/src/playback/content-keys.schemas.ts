import { z } from 'zod';
import { hexOf, KID } from '#drm';
import { limitSchema, pageSchema } from '../http/paging.js';

const MAX_USAGE_POLICY_BYTES = 8 * 1024;

export const kidSchema = z.string().regex(KID, 'It must be 32 hex digits, or a hyphenated UUID').overwrite(hexOf);

const usagePolicySchema = z.record(z.string(), z.unknown(), 'It must be a JSON object');

export const newContentKeySchema = z
  .strictObject({
    key: z.string().regex(/^[0-9a-fA-F]{32}$/, 'It must be 32 hex digits'),
    /** The text form, such as `atLeast[resolution, 2160]`, or a list of constraints in JSON. */
    prerequisite: z.union([z.string(), z.array(z.unknown())]).optional(),
    usagePolicy: usagePolicySchema
      .refine(
        (policy) => Buffer.byteLength(JSON.stringify(policy)) <= MAX_USAGE_POLICY_BYTES,
        `It must be at most ${MAX_USAGE_POLICY_BYTES / 1024} KiB`,
      )
      .optional(),
  })
  .meta({ id: 'NewContentKey' });
export type NewContentKey = z.infer<typeof newContentKeySchema>;

export const contentKeySchema = z
  .object({
    asset: z.string(),
    kid: z.string(),
    prerequisite: z.array(z.record(z.string(), z.unknown())),
    usagePolicy: usagePolicySchema.optional(),
  })
  .meta({ id: 'ContentKey' });

export const contentKeyPageSchema = pageSchema('ContentKeyPage', contentKeySchema);
export const contentKeyQuerySchema = z.strictObject({ after: kidSchema.optional(), limit: limitSchema });
export type ContentKeyQuery = z.infer<typeof contentKeyQuerySchema>;

export const cpixQuerySchema = z.strictObject({
  prerequisite: z.string().optional(),
  // Repeated, or with commas between them.
  kid: z.preprocess((value) => String(value).split(','), z.array(kidSchema)).optional(),
});
export type CpixQuery = z.infer<typeof cpixQuerySchema>;

export const importedKeysSchema = z
  .object({ items: z.array(z.object({ kid: z.string() })) })
  .meta({ id: 'ImportedContentKeys' });
export type ImportedKeys = z.infer<typeof importedKeysSchema>;
