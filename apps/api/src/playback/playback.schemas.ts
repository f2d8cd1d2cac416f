import { z } from 'zod';
import type { Prerequisite } from '#accpl';

const MAX_KIDS = 100;

export const hexKeySchema = z
  .string()
  .regex(/^[0-9a-fA-F]{32}$/, 'It must be 32 hex digits')
  .toLowerCase();

/** The text form, such as `atLeast[resolution, 2160]`, or a list of constraints in JSON. */
const prerequisiteSchema = z.union([z.string(), z.array(z.unknown())]);

export const newContentKeySchema = z
  .strictObject({ key: hexKeySchema, prerequisite: prerequisiteSchema.optional() })
  .meta({ id: 'NewContentKey' });
export type NewContentKey = z.infer<typeof newContentKeySchema>;

export const contentKeySchema = z
  .object({ asset: z.string(), kid: z.string(), prerequisite: z.array(z.record(z.string(), z.unknown())) })
  .meta({ id: 'ContentKey' });

export interface ContentKeyTerms {
  readonly asset: string;
  /** In lower-case hex. */
  readonly kid: string;
  readonly prerequisite: Prerequisite;
}

// https://www.w3.org/TR/encrypted-media/#clear-key-request-format. Players may add fields of their own.
export const clearKeyRequestSchema = z
  .object({
    kids: z
      .array(z.string().regex(/^[\w-]{21}[AQgw]$/, 'A key id is 16 bytes in unpadded base64url'))
      .min(1)
      .max(MAX_KIDS),
    type: z.literal('temporary').optional(),
  })
  .meta({ id: 'ClearKeyRequest' });

export const clearKeyLicenseSchema = z
  .object({
    keys: z.array(z.object({ kty: z.literal('oct'), kid: z.string(), k: z.string() })),
    type: z.literal('temporary'),
  })
  .meta({ id: 'ClearKeyLicense' });
export type ClearKeyLicense = z.infer<typeof clearKeyLicenseSchema>;
