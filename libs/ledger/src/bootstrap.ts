import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type pg from 'pg';
import { adminKey, type ApiKey } from '#licensing';
import { SetupError, type Settings } from '#settings';
import { Keyring, type PublicKeys } from '#signing';
import { hashSecret, insertApiKey, newApiKeyId, newApiKeySecret } from './api-keys.js';
import type { Queryable } from './database.js';
import { commitDurably } from './durability.js';
import { lockHead } from './head.js';
import { migrate } from './migrate.js';

const OLDEST_POSTGRES = 15;
const LOCK_TIMEOUT_MS = 30_000;

export interface PreparedLedger {
  origin: string;
  keyring: Keyring;
  /** The migrations that this call applied. */
  migrations: string[];
}

/** Checks the server, migrates, and on the first start fixes the origin and the signing keys. Safe for many at once. */
export async function prepareLedger(pool: pg.Pool, settings: Settings): Promise<PreparedLedger> {
  await checkServer(pool);
  const migrations = await migrate(pool);
  const origin =
    (await readOrigin(pool)) ??
    (await underLock(pool, async (client) => (await readOrigin(client)) ?? initialize(client, settings)));
  if (settings.origin !== undefined && settings.origin !== origin) {
    throw new SetupError(`ACCPL_ORIGIN is ${settings.origin}, but this ledger was started as ${origin}, for good.`);
  }
  return { origin, keyring: await openMatchingKeyring(pool, settings.keyFile), migrations };
}

/**
 * Gives a ledger with no API keys its first admin key, `secret` or else a new one, and returns it.
 * It is part of setting the ledger up, like the origin, and so no event.
 */
export async function ensureAdminKey(pool: pg.Pool, secret?: string): Promise<string | undefined> {
  const hasKeys = async (db: Queryable): Promise<boolean> =>
    (await db.query('SELECT FROM api_keys LIMIT 1')).rowCount === 1;
  if (await hasKeys(pool)) return undefined;
  return underLock(pool, async (client) => {
    if (await hasKeys(client)) return undefined;
    const used = secret ?? newApiKeySecret();
    await insertApiKey(client, newAdminKey(), used);
    return used;
  });
}

export function newAdminKey(): ApiKey {
  return adminKey(newApiKeyId());
}

export async function isActiveAdminKey(pool: pg.Pool, secret: string): Promise<boolean> {
  const text = `SELECT FROM api_keys WHERE secret_hash = $1 AND role = 'admin' AND revoked_at IS NULL`;
  return (await pool.query(text, [hashSecret(secret)])).rowCount === 1;
}

/** Adds a generation to the key file, and leaves it unused until every machine has the file. */
export function prepareSigningKeys(pool: pg.Pool, keyring: Keyring): Promise<string> {
  return underLock(pool, () => Promise.resolve(keyring.addGeneration().kid));
}

/** Under the ledger's lock, so that every process signs with `kid` from the next event on. */
export function activateSigningKeys(pool: pg.Pool, keyring: Keyring, kid: string): Promise<void> {
  return underLock(pool, async (client) => {
    if ((await client.query('SELECT FROM signing_keys WHERE kid = $1', [kid])).rowCount === 1) {
      throw new SetupError(`The signing key ${kid} is published already. "accpl rotate --prepare" makes a new one.`);
    }
    await publish(client, keyring.publicKeysOf(kid));
  });
}

async function checkServer(pool: pg.Pool): Promise<void> {
  const { rows } = await pool.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major,
            current_setting('server_encoding') AS encoding`,
  );
  for (const { major, encoding } of rows) {
    if (major < OLDEST_POSTGRES) {
      throw new SetupError(`The database runs Postgres ${major}; accpl needs ${OLDEST_POSTGRES} or later.`);
    }
    if (encoding !== 'UTF8') {
      throw new SetupError(`The database's encoding is ${encoding}; accpl needs one created with ENCODING 'UTF8'.`);
    }
  }
}

async function readOrigin(db: Queryable): Promise<string | undefined> {
  return (await db.query<{ origin: string | null }>('SELECT origin FROM ledger_head')).rows[0]?.origin ?? undefined;
}

/** The key file is on disk before the database names it. If this start is cut short, the next one uses that file. */
async function initialize(client: pg.ClientBase, settings: Settings): Promise<string> {
  const keyring = existsSync(settings.keyFile) ? Keyring.open(settings.keyFile) : Keyring.create(settings.keyFile);
  const origin = settings.origin ?? `accpl.local/${randomBytes(8).toString('hex')}`;
  await publish(client, keyring.publicKeysOf(keyring.newestKid()));
  await client.query('UPDATE ledger_head SET origin = $1', [origin]);
  return origin;
}

async function publish(client: pg.ClientBase, keys: PublicKeys): Promise<void> {
  await client.query('INSERT INTO signing_keys (kid, token_public_key, checkpoint_public_key) VALUES ($1, $2, $3)', [
    keys.kid,
    keys.token_public_key,
    keys.checkpoint_public_key,
  ]);
  await client.query('UPDATE ledger_head SET signing_kid = $1', [keys.kid]);
}

async function openMatchingKeyring(pool: pg.Pool, path: string): Promise<Keyring> {
  const { rows } = await pool.query<PublicKeys>('SELECT * FROM signing_keys ORDER BY created_at');
  const advice = "Copy the ledger's current key file there, or set ACCPL_KEY_FILE.";
  if (!existsSync(path))
    throw new SetupError(`This database has signing keys, but the key file ${path} is missing. ${advice}`);
  const keyring = Keyring.open(path);
  for (const { kid, token_public_key, checkpoint_public_key } of rows) {
    const own = keyring.has(kid) ? keyring.publicKeysOf(kid) : undefined;
    if (own?.token_public_key !== token_public_key || own.checkpoint_public_key !== checkpoint_public_key) {
      throw new SetupError(
        `The key file ${path} does not match this database: it lacks the signing key ${kid}. ${advice}`,
      );
    }
  }
  return keyring;
}

async function underLock<T>(pool: pg.Pool, work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await lockHead(client, LOCK_TIMEOUT_MS);
    const result = await work(client);
    await commitDurably(client);
    client.release();
    return result;
  } catch (error) {
    // Dropping the connection rolls back.
    client.release(true);
    throw error;
  }
}
