import { z } from 'zod';
import { hexOf, KID } from '#drm';

const MAX_KIDS = 100;
const sessionType = z.enum(['temporary', 'persistent-license']);

const requestedKidSchema = z
  .string()
  .regex(
    /^(?:[\w-]{21}[AQgw]|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})$/,
    'A key id is 16 bytes in unpadded base64url, or a hyphenated UUID',
  );

export function hexOfRequested(kid: string): string {
  return KID.test(kid) ? hexOf(kid) : Buffer.from(kid, 'base64url').toString('hex');
}

// https://www.w3.org/TR/encrypted-media/#clear-key-request-format. Players may add fields of their own.
export const clearKeyRequestSchema = z
  .object({
    kids: z.array(requestedKidSchema).min(1).max(MAX_KIDS),
    type: sessionType.optional().describe('`persistent-license` only for an offline license.'),
  })
  .meta({ id: 'ClearKeyRequest' });

export const clearKeyLicenseSchema = z
  .object({
    keys: z.array(z.object({ kty: z.literal('oct'), kid: z.string(), k: z.string() })),
    type: sessionType,
  })
  .meta({ id: 'ClearKeyLicense' });
export type ClearKeyLicense = z.infer<typeof clearKeyLicenseSchema>;

// Players may add parameters of their own.
export const hlsQuerySchema = z.object({
  token: z.string().optional().describe("The license's token, for a player that sends no header."),
});
export type HlsQuery = z.infer<typeof hlsQuerySchema>;

export const vendorTokenSchema = z.object({ token: z.string(), expiresAt: z.string() }).meta({ id: 'VendorToken' });
export type VendorToken = z.infer<typeof vendorTokenSchema>;
