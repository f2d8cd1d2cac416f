import type pg from 'pg';
import { EmbeddedPostgres } from '#embedded-postgres';
import { createPool, prepareLedger, type PreparedLedger } from '#ledger';
import { SetupError, type Settings } from '#settings';

export interface OpenLedger extends PreparedLedger {
  databaseUrl: string;
  pool: pg.Pool;
  embedded?: EmbeddedPostgres;
}

function describe(error: unknown): string {
  // A host name with several addresses fails once for each, and with no message of its own.
  if (error instanceof AggregateError) return error.errors.map(describe).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work` on the prepared ledger, in the embedded Postgres unless DATABASE_URL names another. */
export async function withLedger<T>(settings: Settings, work: (ledger: OpenLedger) => Promise<T>): Promise<T> {
  if (settings.databaseUrl !== undefined) return withDatabase(settings, { databaseUrl: settings.databaseUrl }, work);
  const embedded = await EmbeddedPostgres.open(settings.dataDir);
  try {
    return await withDatabase(settings, { databaseUrl: embedded.url, embedded }, work);
  } finally {
    await embedded.close();
  }
}

async function withDatabase<T>(
  settings: Settings,
  database: Pick<OpenLedger, 'databaseUrl' | 'embedded'>,
  work: (ledger: OpenLedger) => Promise<T>,
): Promise<T> {
  const pool = createPool(database.databaseUrl, { max: 1, idleTimeoutMillis: 1000, connectionTimeoutMillis: 10_000 });
  try {
    const prepared = await prepareLedger(pool, settings).catch((cause: unknown) => {
      if (cause instanceof SetupError) throw cause;
      const name = database.embedded ? `The embedded database in ${settings.dataDir}` : 'The database at DATABASE_URL';
      throw new SetupError(`${name} cannot be used: ${describe(cause)}`, { cause });
    });
    return await work({ ...prepared, ...database, pool });
  } finally {
    await pool.end();
  }
}
