// Who may do what. An admin may do everything.
import { show } from '#accpl';
import type { ApiKey, Role } from '../events/api-key.js';
import { knownNames } from '../people/known-names.js';
import { keyRights, type GrantRecord } from '../state/records.js';
import { Rejection } from './rejection.js';
import type { Turn } from './turn.js';

/** A license's own token, whose signature the caller has checked. */
export interface LicenseToken {
  readonly license: string;
}

export type Asker = ApiKey | LicenseToken;

export function isToken(by: Asker): by is LicenseToken {
  return 'license' in by;
}

export function forbidden(detail: string): Rejection {
  return new Rejection('forbidden', detail);
}

export function requireRole({ role }: ApiKey, allowed: readonly Role[] = []): void {
  if (role !== 'admin' && !allowed.includes(role)) throw forbidden(`A key with the role ${role} may not do this.`);
}

/** A request may have passed the door before its key was revoked. No event by a key follows its revocation. */
export function requireUnrevoked({ state, rules }: Turn, { id }: ApiKey): void {
  if (rules && state.row(keyRights, id)?.revoked) throw new Rejection('unauthorized', 'The API key is revoked.');
}

/** What a key may read, on the routes that its role may call. An absent client, prefix or list does not narrow it. */
export interface Reach {
  /** Only this client's licenses, leases, payments and agreements. */
  readonly client?: string;
  readonly assetPrefix: string | null;
  readonly subjectPrefix?: string;
  /** The collections whose agreements it sees. */
  readonly sells?: readonly string[];
  /** The groups, and the collections, whose members it sees. */
  readonly groups?: readonly string[];
  readonly collections?: readonly string[];
  /** The keys that can name a person, by which it may break figures down. */
  readonly dimensions?: readonly string[];
  /** A webhook's path may hold a secret, so only an admin sees more than its origin. */
  readonly webhookPaths?: true;
}

export function reachOf(key: ApiKey): Reach {
  const { role, client, assetPrefix, subjectPrefix, sells = [], groups = [], collections = [], dimensions = [] } = key;
  if (role === 'admin') return { assetPrefix, webhookPaths: true };
  if (role === 'platform') return { client, assetPrefix, subjectPrefix, sells, groups, collections };
  return role === 'reporter' ? { assetPrefix, dimensions } : { assetPrefix };
}

export function mayReach({ assetPrefix }: ApiKey, asset: string): boolean {
  return assetPrefix === null || asset.startsWith(assetPrefix);
}

export function requireAsset(by: ApiKey, asset: string): void {
  if (!mayReach(by, asset)) throw forbidden(`This key is held to assets that start with ${show(by.assetPrefix)}.`);
}

export function reachesSubject(by: ApiKey, subject: string, ifForgotten = false): boolean {
  const { subjectPrefix } = by;
  if (subjectPrefix === undefined) return true;
  const names = knownNames(by);
  return names ? (names.startsWith(subject, subjectPrefix) ?? ifForgotten) : subject.startsWith(subjectPrefix);
}

/** What the stored form of each subject in its reach starts with. Aliases have nothing in common. */
export function storedPrefix(by: ApiKey): string | undefined {
  return knownNames(by) ? undefined : by.subjectPrefix;
}

export function requireSubject(by: ApiKey, subject: string | undefined): void {
  if (subject === undefined || reachesSubject(by, subject)) return;
  throw forbidden(`This key is held to subjects that start with ${show(by.subjectPrefix)}.`);
}

/** Only its owner gets a license's token. */
export function ownsGrant(by: ApiKey, { actor, request }: GrantRecord): boolean {
  const mayAsk = by.role === 'admin' || by.role === 'platform';
  return mayAsk && actor.client === by.client && mayReach(by, request.asset) && reachesSubject(by, request.subject);
}

/** To a platform, another client's license looks like no license at all. */
export function visibleGrant({ state, position }: Turn, by: Asker, id: string): GrantRecord {
  if (isToken(by) && by.license !== id) throw forbidden(`The token is not that of license ${show(id)}.`);
  const grant = state.grant(id);
  const seesAll = isToken(by) || by.role === 'admin' || by.role === 'auditor';
  if (grant && grant.position < position && (seesAll || ownsGrant(by, grant))) return grant;
  throw new Rejection('license_not_found', `There is no license ${show(id)}.`);
}

/** Of a license that is gone nobody can say whose it was, so everyone is told the same: that it has ended. */
export function requireVisible(turn: Turn, by: Asker, id: string): void {
  if (turn.state.isGone(id, turn.nowMs) && (!isToken(by) || by.license === id)) return;
  if (isToken(by)) grantOfToken(turn, by, id);
  else visibleGrant(turn, by, id);
}

/** The grant behind a token, while any of its tokens is unexpired. An ended lease is the caller's to answer for. */
export function grantOfToken(turn: Turn, by: LicenseToken, id = by.license): GrantRecord {
  const grant = visibleGrant(turn, by, id);
  const lease = turn.state.openLeaseOf(grant, turn.nowMs);
  const endsMs = grant.leaseEndsMs === null ? grant.expiresMs : (lease?.tokenEndsMs ?? Infinity);
  if (turn.nowMs >= endsMs) throw new Rejection('license_expired', 'The license has expired.');
  return grant;
}
