import { Injectable } from '@nestjs/common';
import { errors, jwtVerify, type JWK, type JWSHeaderParameters, type JWTPayload } from 'jose';
import { logOn } from '#ledger';
import { eventLine, isTokenEvent, type LedgerEvent, type TokenEvent } from '#licensing';
import { hashLeaf } from '#merkle';
import { jwksOf } from '#signing';
import { Problem } from '../http/problem.js';
import { Database, Runtime } from '../runtime.js';

export interface PresentedToken {
  readonly grant: LedgerEvent<'LicenseGranted'>;
  /** What this token is the receipt for: the grant, or one of its renewals. */
  readonly event: TokenEvent;
}

function invalidToken(cause: string): Problem {
  return new Problem(401, 'invalid_token', `${cause} Send a license's token as "Authorization: Bearer <token>".`);
}

/** Finds the events behind a license token. */
@Injectable()
export class TokenReader {
  private keys: JWK[] = [];

  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async grantOf(token: string | undefined): Promise<LedgerEvent<'LicenseGranted'>> {
    return (await this.read(token)).grant;
  }

  async read(token: string | undefined): Promise<PresentedToken> {
    if (token === undefined) throw invalidToken('There is no token.');
    const { jti = '', position, leaf } = await this.claimsOf(token);
    const grant = await logOn(this.database.pool).grant(jti);
    if (!grant) throw invalidToken("The token's license is not in the ledger.");
    if (position === grant.position) return { grant, event: grant };
    // A restored backup may have the grant, and another event where the renewal stood.
    const event = await logOn(this.database.pool).event(Number(position));
    if (event && isTokenEvent(event) && hashLeaf(eventLine(event)).toString('base64url') === leaf)
      return { grant, event };
    throw invalidToken("The token's renewal is not in the ledger.");
  }

  private async claimsOf(token: string): Promise<JWTPayload> {
    try {
      const options = { algorithms: ['EdDSA'], issuer: this.runtime.origin, requiredClaims: ['position'] };
      return (await jwtVerify(token, ({ kid }: JWSHeaderParameters) => this.publicKey(kid), options)).payload;
    } catch (error) {
      if (error instanceof errors.JWTExpired) throw new Problem(401, 'license_expired', 'The license has expired.');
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
