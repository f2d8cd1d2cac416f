import { answerOf, evaluate, permissionEndsMs, positiveOf, type Agreement } from '#accpl';
import type { Grant, LedgerEvent } from './events.js';
import type { LedgerState } from './ledger-state.js';

/**
 * A license's id holds its grant's position, so finding it needs no index. The random part keeps ids
 * distinct where a restored backup uses a position again.
 */
export function licenseId(position: number, randomHex: string): string {
  return `lic_${position}_${randomHex}`;
}

export function licensePosition(id: string): number | undefined {
  const digits = /^lic_([1-9]\d{0,14})_[0-9a-f]+$/.exec(id)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * When a grant's token must stop working, given the state before the grant: after its lifetime, when its
 * own window closes, or when another's exclusivity begins. Rounded down, as a JWT counts whole seconds.
 */
export function licenseExpiryMs(state: LedgerState, grant: Grant, nowMs: number, lifetimeMs: number): number {
  const { request, charged } = grant;
  let endMs = nowMs + lifetimeMs;
  for (const { id, agreement } of state.candidates(request.asset, request.subject)) {
    const environment = state.environment(id);
    if (id === charged.agreement) {
      const policy = agreement.policies.find((each) => each.id === charged.policy);
      if (policy) endMs = Math.min(endMs, permissionEndsMs(agreement, policy, environment, nowMs) ?? endMs);
    } else if (agreement.exclusive) {
      for (const timeMs of termBoundariesMs(agreement)) {
        if (timeMs <= nowMs || timeMs >= endMs) continue;
        if (answerOf(evaluate(agreement, environment, request, timeMs)) === 'NotPermitted') endMs = timeMs;
      }
    }
  }
  return Math.floor(endMs / 1000) * 1000;
}

function termBoundariesMs({ prerequisite }: Agreement): number[] {
  return prerequisite
    .map(positiveOf)
    .flatMap((constraint) => ('time' in constraint ? [Date.parse(constraint.time)] : []));
}

/** A token's claims follow from the event alone, so a repeated request gets the very same token. */
export function licenseClaims(
  event: LedgerEvent<'LicenseGranted'>,
  origin: string,
  leaf: string,
): Record<string, unknown> {
  const { request, charged, license } = event.data;
  return {
    iss: origin,
    sub: request.subject,
    jti: license.id,
    iat: Math.floor(Date.parse(event.time) / 1000),
    exp: Date.parse(license.expiresAt) / 1000,
    asset: request.asset,
    action: request.action,
    quantity: request.quantity,
    context: request.context ?? {},
    agreement: charged.agreement,
    policy: charged.policy,
    position: event.position,
    leaf,
  };
}
