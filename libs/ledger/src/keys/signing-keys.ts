import { existsSync } from 'node:fs';
import { sql } from 'kysely';
import type pg from 'pg';
import { SetupError } from '#ledger/settings';
import { Keyring, type PublicKeys } from '#ledger/signing';
import { kyselyOn, type Queryable } from '../database.js';
import { underLock } from '../setup/under-lock.js';

/** The active generation and those before it, newest first. Later ones are only prepared, and have signed nothing. */
export function usedSigningKeys(db: Queryable): Promise<PublicKeys[]> {
  return kyselyOn(db)
    .selectFrom('signing_keys')
    .select(['kid', 'token_public_key', 'checkpoint_public_key'])
    .where('created_at', '<=', (query) =>
      query.selectFrom('signing_keys').innerJoin('ledger_head', 'signing_kid', 'kid').select('created_at'),
    )
    .orderBy('created_at', 'desc')
    .execute();
}

/** Adds a generation to the key file and publishes it, so that verifiers know it before it signs. */
export function prepareSigningKeys(pool: pg.Pool, keyring: Keyring): Promise<string> {
  return underLock(pool, async (client) => {
    const keys = keyring.addGeneration();
    await kyselyOn(client).insertInto('signing_keys').values(keys).execute();
    return keys.kid;
  });
}

/** Under the ledger's lock, so that every process signs with `kid` from the next event on. Gives how long it was public. */
export function activateSigningKeys(pool: pg.Pool, keyring: Keyring, kid: string): Promise<{ publishedMs: number }> {
  return underLock(pool, async (client) => {
    const used = (await usedSigningKeys(client)).map((keys) => keys.kid);
    if (used.includes(kid)) {
      throw new SetupError(`The signing key ${kid} is activated already. "accpl rotate --prepare" makes a new one.`);
    }
    // Any other prepared key may be in no file but the one where it was made, so it must never count as used.
    await kyselyOn(client)
      .deleteFrom('signing_keys')
      .where('kid', 'not in', [...used, kid])
      .execute();
    await signWith(client, keyring.publicKeysOf(kid));
    return kyselyOn(client)
      .selectFrom('signing_keys')
      .select(sql<number>`extract(epoch FROM clock_timestamp() - created_at)::float8 * 1000`.as('publishedMs'))
      .where('kid', '=', kid)
      .executeTakeFirstOrThrow();
  });
}

export async function signWith(client: pg.ClientBase, keys: PublicKeys): Promise<void> {
  const db = kyselyOn(client);
  await db
    .insertInto('signing_keys')
    .values(keys)
    .onConflict((conflict) => conflict.column('kid').doNothing())
    .execute();
  await db.updateTable('ledger_head').set({ signing_kid: keys.kid }).execute();
}

/** An API always keeps a connection. Behind a pooler, which may rename them, any other connection has to count. */
export async function mayBeServing(pool: pg.Pool): Promise<boolean> {
  const { rowCount } = await pool.query(
    `SELECT FROM pg_stat_activity
     WHERE datname = current_database() AND usename IS NOT NULL AND pid <> pg_backend_pid() LIMIT 1`,
  );
  return rowCount === 1;
}

export async function openMatchingKeyring(pool: pg.Pool, path: string): Promise<Keyring> {
  const rows = await usedSigningKeys(pool);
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
