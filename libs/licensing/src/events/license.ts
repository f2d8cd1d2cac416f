import type { TokenEvent } from './events.js';
import { msOf } from './times.js';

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

/** A token's claims follow from the event alone, so a repeated request gets the very same token. */
export function licenseClaims(
  event: TokenEvent,
  origin: string,
  leaf: string,
  request = event.data.request,
): Record<string, unknown> {
  const { license } = event.data;
  const { agreement, policy } = event.type === 'LicenseGranted' ? event.data.charged : event.data;
  return {
    iss: origin,
    sub: request.subject,
    jti: license.id,
    iat: Math.floor(msOf(event.time) / 1000),
    exp: msOf(license.expiresAt) / 1000,
    asset: request.asset,
    action: request.action,
    quantity: request.quantity,
    context: request.context ?? {},
    agreement,
    policy,
    position: event.position,
    leaf,
    ...(license.offline && { offline: true }),
  };
}
