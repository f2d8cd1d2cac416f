import { AccplError } from './errors.js';

export interface LicenseClaims {
  iss: string;
  sub: string;
  /** The license's id, which its renewals keep. */
  jti: string;
  iat: number;
  exp: number;
  asset: string;
  action: string;
  quantity: number;
  context: Record<string, string | number | boolean>;
  agreement: string;
  policy: string;
  /** Only where a device may keep its content keys. */
  offline?: true;
  /** Of the grant's event, or the renewal's. */
  position: number;
  /** The Merkle leaf hash of that event, in base64url. */
  leaf: string;
}

export interface VerifyOptions {
  /** What /.well-known/jwks.json returned. Fetch it again after a key rotation. */
  jwks: { keys: object[] };
  /** Required, because a genuine token for one use must not open another. */
  action: string;
  asset: string;
  subject?: string;
  /** The ledger's origin. */
  issuer?: string;
  now?: Date;
}

/** Checks a token's signature, expiry and purpose with no network. It cannot know of a later refund, release or revocation. */
export async function verifyToken(token: string, options: VerifyOptions): Promise<LicenseClaims> {
  // Loaded here, so that a program that only makes calls never pays for it.
  const { createLocalJWKSet, jwtVerify } = await import('jose');
  let claims: LicenseClaims;
  try {
    const verified = await jwtVerify<LicenseClaims>(token, createLocalJWKSet(options.jwks), {
      algorithms: ['EdDSA'],
      requiredClaims: ['exp', 'jti', 'sub'],
      issuer: options.issuer,
      currentDate: options.now,
    });
    claims = verified.payload;
  } catch (cause) {
    throw new AccplError('invalid_token', `the token is not valid: ${(cause as Error).message}`, { cause });
  }
  mustMatch('action', claims.action, options.action.toLowerCase());
  mustMatch('asset', claims.asset, options.asset);
  if (options.subject !== undefined) mustMatch('subject', claims.sub, options.subject);
  return claims;
}

/** The service signs names in normal form. */
function mustMatch(what: string, claimed: string, wanted: string): void {
  if (claimed === wanted.trim().normalize('NFC')) return;
  throw new AccplError(
    'invalid_token',
    `the token is for the ${what} ${JSON.stringify(claimed)}, not ${JSON.stringify(wanted)}`,
  );
}
