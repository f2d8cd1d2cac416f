/** How long a verifier may keep the set. It is also how long jose waits before it asks again for an unknown key. */
export const JWKS_MAX_AGE_SECONDS = 30;

export interface Jwks {
  keys: { kty: 'OKP'; crv: 'Ed25519'; alg: 'EdDSA'; use: 'sig'; kid: string; x: string }[];
}

/** The token keys among rows of `signing_keys`, as a JSON Web Key Set. */
export function jwksOf(rows: readonly { kid: string; token_public_key: string }[]): Jwks {
  return {
    keys: rows.map((row) => ({
      kty: 'OKP',
      crv: 'Ed25519',
      alg: 'EdDSA',
      use: 'sig',
      kid: row.kid,
      x: row.token_public_key,
    })),
  };
}
