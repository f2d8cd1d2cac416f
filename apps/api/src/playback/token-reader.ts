import { Injectable } from '@nestjs/common';
import { errors, jwtVerify, type JWK, type JWSHeaderParameters } from 'jose';
import { readGrant } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { jwksOf } from '#signing';
import { Problem } from '../http/problem.js';
import { Database, Runtime } from '../runtime.js';

export function licenseExpired(): Problem {
  return new Problem(401, 'license_expired', 'The license has expired.');
}

function invalidToken(cause: string): Problem {
  return new Problem(401, 'invalid_token', `${cause} Send a license's token as "Authorization: Bearer <token>".`);
}

/** Finds the grant behind a license token. */
@Injectable()
export class TokenReader {
  private keys: JWK[] = [];

  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async grantOf(token: string | undefined): Promise<LedgerEvent<'LicenseGranted'>> {
    if (token === undefined) throw invalidToken('There is no token.');
    const grant = await readGrant(this.database.pool, await this.licenseIdOf(token));
    if (!grant) throw invalidToken("The token's license is not in the ledger.");
    return grant;
  }

  private async licenseIdOf(token: string): Promise<string> {
    try {
      const options = { algorithms: ['EdDSA'], issuer: this.runtime.origin };
      return (await jwtVerify(token, ({ kid }: JWSHeaderParameters) => this.publicKey(kid), options)).payload.jti ?? '';
    } catch (error) {
      if (error instanceof errors.JWTExpired) throw licenseExpired();
      if (error instanceof errors.JOSEError) throw invalidToken('This service did not sign the token.');
      throw error;
    }
  }

  /** A kid that is new to this process may come from a rotation. */
  private async publicKey(kid: unknown): Promise<JWK> {
    const find = (): JWK | undefined => this.keys.find((key) => key.kid === kid);
    if (!find()) this.keys = jwksOf(await this.database.db.selectFrom('signing_keys').selectAll().execute()).keys;
    const key = find();
    if (!key) throw new errors.JWKSNoMatchingKey();
    return key;
  }
}
