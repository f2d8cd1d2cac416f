import { z } from 'zod';
import { hexOf, ivOf, KID } from '#drm';
import { declared } from '../http/declared.js';
import { limitSchema, pageSchema } from '../http/paging.js';

const MAX_USAGE_POLICY_BYTES = 8 * 1024;

export const kidSchema = z.string().regex(KID, 'It must be 32 hex digits, or a hyphenated UUID').overwrite(hexOf);

const usagePolicySchema = z.record(z.string(), z.unknown(), 'It must be a JSON object');

export const newContentKeySchema = z
  .strictObject({
    key: z
      .string()
      .regex(/^[0-9a-fA-F]{32}$/, 'It must be 32 hex digits')
      .describe('The content key, as 32 hex digits.'),
    iv: z
      .string()
      .refine(ivOf, 'It must be 16 bytes, in hex or base64')
      .describe('For FairPlay: 16 bytes, in hex or base64.')
      .optional(),
    prerequisite: z
      .union([z.string(), z.array(declared('Constraint'))])
      .optional()
      .describe("What a license's context must meet to get the key, such as `atLeast[resolution, 2160]`."),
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
    iv: z.string().describe('In hex.').optional(),
    prerequisite: z.array(declared('Constraint')),
    usagePolicy: usagePolicySchema.optional(),
    replaced: z.literal(true).describe("Only in a PUT's answer: the key id had another value or IV.").optional(),
  })
  .meta({ id: 'ContentKey' });

export const contentKeyPageSchema = pageSchema('ContentKeyPage', contentKeySchema);
export const contentKeyQuerySchema = z.strictObject({ after: kidSchema.optional(), limit: limitSchema });
export type ContentKeyQuery = z.infer<typeof contentKeyQuerySchema>;

export const cpixQuerySchema = z.strictObject({
  prerequisite: z.string().optional().describe("What a license's context must meet to get the new keys."),
  kid: z
    .preprocess((value) => String(value).split(','), z.array(kidSchema))
    .optional()
    .describe('Takes only these keys: repeated, or between commas.'),
  replace: z.enum(['true', 'false']).describe('`false` refuses to give a stored key id another value.').optional(),
});
export type CpixQuery = z.infer<typeof cpixQuerySchema>;

export const importedKeysSchema = z
  .object({
    items: z.array(z.object({ kid: z.string() })),
    replaced: z.array(z.string()).describe('The key ids that had another value or IV.'),
    warnings: z.array(declared('Warning')),
  })
  .meta({ id: 'ImportedContentKeys' });
export type ImportedKeys = z.infer<typeof importedKeysSchema>;
