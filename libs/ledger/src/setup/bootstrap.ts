import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type pg from 'pg';
import { adminKey, type ApiKey } from '#licensing';
import { SetupError, type Settings } from '#ledger/settings';
import { Keyring } from '#ledger/signing';
import { insertApiKey, newApiKeyId, newApiKeySecret } from '../keys/api-keys.js';
import { kyselyOn, type Queryable } from '../database.js';
import { migrate } from './migrate.js';
import { openMatchingKeyring, signWith } from '../keys/signing-keys.js';
import { underLock } from './under-lock.js';

const OLDEST_POSTGRES = 15;

export interface PreparedLedger {
  origin: string;
  /** Null in a ledger of names. */
  privateContext: string[] | null;
  keyring: Keyring;
  /** The migrations that this call applied. */
  migrations: string[];
  /** The database held no ledger before. */
  isNew: boolean;
}

/** Checks the server, migrates, and on the first start fixes the origin and the signing keys. Safe for many at once. */
export async function prepareLedger(pool: pg.Pool, settings: Settings): Promise<PreparedLedger> {
  await checkServer(pool);
  const migrations = await migrate(pool);
  const found = await readOrigin(pool);
  const origin =
    found ?? (await underLock(pool, async (client) => (await readOrigin(client)) ?? initialize(client, settings)));
  if (settings.origin !== undefined && settings.origin !== origin) {
    throw new SetupError(`ACCPL_ORIGIN is ${settings.origin}, but this ledger was started as ${origin}, for good.`);
  }
  const privateContext = await agreedPrivateContext(pool, settings);
  const keyring = await openMatchingKeyring(pool, settings.keyFile);
  return { origin, privateContext, keyring, migrations, isNew: found === undefined };
}

async function agreedPrivateContext(pool: pg.Pool, settings: Settings): Promise<string[] | null> {
  const head = await kyselyOn(pool).selectFrom('ledger_head').select('private_context').executeTakeFirstOrThrow();
  const [fixed, { pseudonyms, privateContext }] = [head.private_context, settings];
  if (pseudonyms !== undefined && pseudonyms !== (fixed !== null)) {
    const began = fixed ? 'with pseudonyms' : 'as a ledger of names';
    throw new SetupError(`ACCPL_PSEUDONYMS is ${pseudonyms}, but this ledger was started ${began}, for good.`);
  }
  if (privateContext && privateContext.join() !== fixed?.join()) {
    const began = fixed?.join() || 'none';
    throw new SetupError(
      `ACCPL_PRIVATE_CONTEXT is ${privateContext.join()}, but this ledger was started with ${began}, for good.`,
    );
  }
  return fixed;
}

/**
 * Gives a ledger with no API keys its first admin key, `secret` or else a new one, and returns it.
 * It is part of setting the ledger up, like the origin, and so no event.
 */
export async function ensureAdminKey(pool: pg.Pool, secret?: string): Promise<string | undefined> {
  const hasKeys = async (db: Queryable): Promise<boolean> =>
    (await kyselyOn(db).selectFrom('api_keys').select('id').limit(1).execute()).length > 0;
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
  return (await kyselyOn(db).selectFrom('ledger_head').select('origin').executeTakeFirst())?.origin ?? undefined;
}

/** The key file is on disk before the database names it. If this start is cut short, the next one uses that file. */
async function initialize(client: pg.ClientBase, settings: Settings): Promise<string> {
  const { pseudonyms, privateContext = [] } = settings;
  if (!pseudonyms && privateContext.length > 0)
    throw new SetupError('ACCPL_PRIVATE_CONTEXT needs ACCPL_PSEUDONYMS=true.');
  const keyring = existsSync(settings.keyFile) ? Keyring.open(settings.keyFile) : Keyring.create(settings.keyFile);
  const origin = settings.origin ?? `accpl.local/${randomBytes(8).toString('hex')}`;
  await signWith(client, keyring.publicKeysOf(keyring.newestKid()));
  const fixed = { origin, private_context: pseudonyms ? JSON.stringify(privateContext) : null };
  await kyselyOn(client).updateTable('ledger_head').set(fixed).execute();
  return origin;
}
