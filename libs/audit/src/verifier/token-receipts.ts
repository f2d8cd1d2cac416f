import { isDeepStrictEqual } from 'node:util';
import { decodeJwt } from 'jose';
import { InputError } from '#accpl';
import {
  fieldsOf,
  isTokenEvent,
  licenseClaims,
  type LedgerEvent,
  type LicenseRequest,
  type RulesInForce,
} from '#licensing';
import type { Finding } from './finding.js';

export interface TokenClaims extends Record<string, unknown> {
  readonly jti: string;
  readonly position: number;
}

export interface TokenReceipt {
  readonly license: string;
  readonly position: number;
  readonly inLedger: boolean;
  /** The position of its refund, where it has one. */
  readonly refundedAt: number | null;
}

/** The signature is not checked: the ledger bears out every claim, or the token is a finding. */
export function readTokenClaims(token: string): TokenClaims {
  let claims: Record<string, unknown>;
  try {
    claims = decodeJwt(token.trim());
  } catch {
    throw new InputError('invalid_token', 'it is not a JWT');
  }
  if (typeof claims.jti === 'string' && Number.isSafeInteger(claims.position)) return claims as TokenClaims;
  throw new InputError('invalid_token', 'it is not a license token, which has the claims jti and position');
}

/** A token has names where the ledger has aliases, so those are taken as they are recorded. */
function withAliases(claims: TokenClaims, request: LicenseRequest, hidden: readonly string[] = []): TokenClaims {
  const values = Object.entries(fieldsOf(claims.context));
  const context = values.map(([name, value]) => [name, hidden.includes(name) ? request.context?.[name] : value]);
  return { ...claims, sub: request.subject, context: Object.fromEntries(context) as unknown };
}

/** Watches a replay for the grant or renewal that a token claims to be the receipt of. */
export class TokenWatch {
  private fault: string | undefined;
  private refundedAt: number | null = null;

  constructor(
    private readonly claims: TokenClaims,
    private readonly origin: string,
    private readonly signedSize: number,
  ) {
    this.fault =
      claims.position > signedSize
        ? `the checkpoint ends at ${signedSize}, before its position. Ask for a newer export`
        : 'no grant stands at its position';
  }

  see(event: LedgerEvent, leafHash: Buffer, rules: RulesInForce | null): void {
    if (event.type === 'LicenseRefunded' && event.data.license === this.claims.jti) this.refundedAt = event.position;
    if (event.position !== this.claims.position || event.position > this.signedSize) return;
    if (!isTokenEvent(event)) return;
    const recorded = licenseClaims(event, this.origin, leafHash.toString('base64url'));
    const claims = rules?.pseudonyms ? withAliases(this.claims, event.data.request, rules.privateContext) : this.claims;
    const names = Object.keys({ ...recorded, ...claims });
    const differing = names.filter((name) => !isDeepStrictEqual(recorded[name], claims[name]));
    this.fault = differing.length === 0 ? undefined : `the grant at its position has another ${differing.join(', ')}`;
  }

  /** Lines that are not the signed ones prove nothing about a token. */
  outcome(linesAreSigned: boolean): { receipt: TokenReceipt; finding?: Finding } {
    const { jti: license, position } = this.claims;
    const fault = this.fault ?? (linesAreSigned ? undefined : 'the events are not those of a valid checkpoint');
    const receipt = { license, position, inLedger: fault === undefined, refundedAt: this.refundedAt };
    if (fault === undefined) return { receipt };
    const detail = `The token of license ${JSON.stringify(license)} is not shown to be in the ledger: ${fault}.`;
    return { receipt, finding: { type: 'token_not_in_ledger', position, detail } };
  }
}
