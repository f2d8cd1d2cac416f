import type { FastifyRequest } from 'fastify';
import type { Context } from '#accpl';
import { eventLine, isTokenEvent, records, type LedgerState, type LicenseToken, type Rule } from '#licensing';
import { hashLeaf } from '#transparency/merkle';
import { Problem } from '../http/problem.js';
import type { Runtime } from '../runtime.js';
import { bearerOf } from './access.hook.js';

interface Claims {
  readonly iss: string;
  readonly jti: string;
  readonly iat: number;
  readonly exp: number;
  readonly asset: string;
  readonly action: string;
  readonly context: Context;
  /** The grant or renewal that it is the receipt for. */
  readonly position: number;
  readonly leaf: string;
  readonly offline?: true;
}

export interface PresentedToken extends LicenseToken {
  readonly claims: Claims;
}

function invalidToken(cause: string): Problem {
  return new Problem('invalid_token', `${cause} Send a license's token as "Authorization: Bearer <token>".`);
}

/** The request's bearer, where that is an unexpired token which this service signed. */
export async function presentedToken(
  { keyring, origin }: Runtime,
  request: FastifyRequest,
  inQuery?: string,
): Promise<PresentedToken> {
  const bearer = bearerOf(request) ?? inQuery;
  if (bearer === undefined) throw invalidToken('There is no token.');
  const claims = (await keyring.claimsOf(bearer)) as Claims | undefined;
  if (claims?.iss !== origin) throw invalidToken('This service did not sign the token.');
  if (claims.exp * 1000 <= Date.now()) throw new Problem('license_expired', 'The license has expired.');
  return { license: claims.jti, claims };
}

/**
 * A restored backup may lack a token's grant, or have another event where its renewal stood. The lease's own row vouches
 * for the token of its grant and for that of its last renewal. Only one in between takes a look at its event.
 */
function isInLedger(state: LedgerState, { license, claims: { position, iat, leaf } }: PresentedToken): boolean {
  const grant = state.grant(license);
  // Of a pruned event, only the token's signature is left to go by.
  if (position <= state.governance.prunedThrough) return true;
  if (!grant || grant.position === position) return grant !== undefined;
  const lease = state.leaseOf(grant);
  if (lease?.renewedPosition === position && Math.floor(lease.renewedMs / 1000) === iat) return true;
  const event = state.row(records.answers, String(position))?.event;
  return event !== undefined && isTokenEvent(event) && hashLeaf(eventLine(event)).toString('base64url') === leaf;
}

/** The command that gives a rule its turn in a token's name. It takes no Idempotency-Key: a viewer could use those up. */
export function byToken<Result>(
  by: PresentedToken,
  rule: Rule<Result, LicenseToken>,
): { by: LicenseToken; rule: Rule<Result, LicenseToken> } {
  return {
    by,
    rule: {
      needs: (state, nowMs) => [isInLedger(state, by), rule.needs(state, nowMs)],
      authorize(turn) {
        if (!isInLedger(turn.state, by)) throw invalidToken("The token's grant or renewal is not in the ledger.");
        rule.authorize(turn, by);
      },
      decide: (turn) => rule.decide(turn, by),
    },
  };
}
