import { createHash, randomBytes } from 'node:crypto';
import type { ApiKey } from '#licensing';
import type { Queryable } from './database.js';
import type { ApiKeyColumns } from './tables.js';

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
  await db.query(
    `INSERT INTO api_keys (id, secret_hash, name, role, client, asset_prefix, facts) VALUES ($1, $2, $3, $4, $5, $6, $7)`,
    [key.id, hashSecret(secret), key.name, key.role, key.client, key.assetPrefix, key.facts],
  );
}

export function apiKeyOf({ id, name, role, client, asset_prefix, facts }: ApiKeyColumns): ApiKey {
  return { id, name, role, client, assetPrefix: asset_prefix, facts };
}
