import { sql } from 'kysely';
import type pg from 'pg';
import { SetupError } from '#ledger/settings';
import { MIGRATIONS } from '../../../../db/migrations.js';
import { kyselyOn } from '../database.js';
import { writeDurably } from '../durability.js';
import { ReplayedTables } from './replayed-tables.js';

/** "accpl" in ASCII. */
const MIGRATION_LOCK = 0x616363706c;

/**
 * Brings the schema up to date, in one transaction, and names the migrations that it applied.
 * Kysely's Migrator takes a session lock, which PgBouncer's transaction pooling would leave held for ever.
 */
export function migrate(pool: pg.Pool): Promise<string[]> {
  return writeDurably(pool, async (client) => {
    const db = kyselyOn(client);
    await sql`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(db);
    await sql`CREATE TABLE IF NOT EXISTS accpl_migrations (
        name text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())`.execute(db);
    const { rows } = await sql<{ name: string }>`SELECT name FROM accpl_migrations`.execute(db);
    const applied = new Set(rows.map(({ name }) => name));
    const unknown = [...applied].find((name) => !Object.hasOwn(MIGRATIONS, name));
    if (unknown !== undefined) {
      throw new SetupError(`The database was migrated by a newer release of accpl (${unknown}). Run that release.`);
    }
    const pending = Object.keys(MIGRATIONS)
      .filter((name) => !applied.has(name))
      .sort();
    const reshaped = new Set(pending.flatMap((name) => MIGRATIONS[name]?.replays ?? []));
    const replayed = reshaped.size > 0 ? new ReplayedTables(client, reshaped) : undefined;
    // Most of the way before anything is locked, so that the older release serves meanwhile.
    if (applied.size > 0) await replayed?.catchUp();
    for (const name of pending) {
      await MIGRATIONS[name]?.up(db);
      await sql`INSERT INTO accpl_migrations (name) VALUES (${name})`.execute(db);
    }
    await replayed?.install();
    return pending;
  });
}
