import { createHash, randomBytes } from 'node:crypto';
import { sql, type Selectable, type SelectQueryBuilder } from 'kysely';
import type pg from 'pg';
import type { ApiKey } from '#licensing';
import { kyselyOn, type Queryable } from '../database.js';
import type { OrderedPage } from '../reads/agreement-reads.js';
import type { ApiKeyColumns, Tables } from '../tables.js';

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
  await kyselyOn(db)
    .insertInto('api_keys')
    .values({ id, secret_hash: hashSecret(secret), name, role, client, asset_prefix: assetPrefix, facts, scopes })
    .execute();
}

export async function revokeApiKey(db: Queryable, id: string): Promise<void> {
  await kyselyOn(db)
    .updateTable('api_keys')
    .set('revoked_at', sql<Date>`now()`)
    .where('id', '=', id)
    .execute();
}

/** For a write that is not an event: whether the key stands. If so, its revocation waits for this transaction. */
export async function holdApiKey(client: pg.ClientBase, id: string): Promise<boolean> {
  return (await activeKeys(client).where('id', '=', id).forShare().execute()).length > 0;
}

export async function isActiveAdminKey(pool: pg.Pool, secret: string): Promise<boolean> {
  const admins = activeKeys(pool).where('role', '=', 'admin');
  return (await admins.where('secret_hash', '=', hashSecret(secret)).execute()).length > 0;
}

function activeKeys(db: Queryable): SelectQueryBuilder<Tables, 'api_keys', { id: string }> {
  return kyselyOn(db).selectFrom('api_keys').select('id').where('revoked_at', 'is', null);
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
