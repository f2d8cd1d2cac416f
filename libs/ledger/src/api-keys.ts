import { createHash, randomBytes } from 'node:crypto';
import type { Selectable } from 'kysely';
import type pg from 'pg';
import type { ApiKey } from '#licensing';
import { kyselyOn, type Queryable } from './database.js';
import type { OrderedPage } from './reads/agreement-reads.js';
import type { ApiKeyColumns, Tables } from './tables.js';

export function newApiKeyId(): string {
  return `key_${randomBytes(8).toString('hex')}`;
}

export function newApiKeySecret(): string {
  return `accpl_${randomBytes(32).toString('base64url')}`;
}

/** A fast hash is enough: a secret is long and random, not a password. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export async function insertApiKey(db: Queryable, key: ApiKey, secret: string): Promise<void> {
  const { id, name, role, client, assetPrefix, facts, ...scopes } = key;
  await db.query(
    `INSERT INTO api_keys (id, secret_hash, name, role, client, asset_prefix, facts, scopes)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
    [id, hashSecret(secret), name, role, client, assetPrefix, facts, JSON.stringify(scopes)],
  );
}

export async function markApiKeyRevoked(db: Queryable, id: string): Promise<void> {
  await db.query('UPDATE api_keys SET revoked_at = now() WHERE id = $1', [id]);
}

export async function apiKeyExists(pool: pg.Pool, id: string): Promise<boolean> {
  return (await kyselyOn(pool).selectFrom('api_keys').select('id').where('id', '=', id).execute()).length > 0;
}

export function listApiKeys(
  pool: pg.Pool,
  { after, limit, order }: OrderedPage,
): Promise<Selectable<Tables['api_keys']>[]> {
  const keys = kyselyOn(pool).selectFrom('api_keys').selectAll().orderBy('number', order).limit(limit);
  return (after === undefined ? keys : keys.where('number', order === 'asc' ? '>' : '<', after)).execute();
}

export function apiKeyOf({ id, name, role, client, asset_prefix, facts, scopes }: ApiKeyColumns): ApiKey {
  return { id, name, role, client, assetPrefix: asset_prefix, facts, ...scopes };
}
