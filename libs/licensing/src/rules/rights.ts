// Who may do what. An admin may do everything.
import { show } from '#accpl';
import type { Actor, ApiKey, Role } from '../events/api-key.js';
import { keyRights, type GrantRecord } from '../state/records.js';
import { Rejection } from './rejection.js';
import type { Turn } from './turn.js';

export function forbidden(detail: string): Rejection {
  return new Rejection('forbidden', detail);
}

export function requireRole({ role }: ApiKey, allowed: readonly Role[] = []): void {
  if (role !== 'admin' && !allowed.includes(role)) throw forbidden(`A key with the role ${role} may not do this.`);
}

/** A request may have passed the door before its key was revoked. No event by a key follows its revocation. */
export function requireUnrevoked({ state, rules }: Turn, { key }: Actor): void {
  if (rules && state.row(keyRights, key)?.revoked) throw new Rejection('unauthorized', 'The API key is revoked.');
}

export function mayReach({ assetPrefix }: ApiKey, asset: string): boolean {
  return assetPrefix === null || asset.startsWith(assetPrefix);
}

export function requireAsset(by: ApiKey, asset: string): void {
  if (!mayReach(by, asset)) throw forbidden(`This key is held to assets that start with ${show(by.assetPrefix)}.`);
}

/** Only its owner gets a license's token. */
export function ownsGrant(by: ApiKey, { actor, request }: GrantRecord): boolean {
  const mayAsk = by.role === 'admin' || by.role === 'platform';
  return mayAsk && actor.client === by.client && mayReach(by, request.asset);
}

/** To a platform, another client's license looks like no license at all. A token reaches its own. */
export function visibleGrant({ state, position }: Turn, by: ApiKey | 'token', id: string): GrantRecord {
  const grant = state.grant(id);
  const seesAll = by === 'token' || by.role === 'admin' || by.role === 'auditor';
  if (grant && grant.position < position && (seesAll || ownsGrant(by, grant))) return grant;
  throw new Rejection('license_not_found', `There is no license ${show(id)}.`);
}
