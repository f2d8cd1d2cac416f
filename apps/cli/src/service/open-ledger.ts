import type pg from 'pg';
import { useArchive } from '#archive';
import { EmbeddedPostgres } from '#ledger/embedded';
import { createPool, DatabaseUnavailable, prepareLedger, type PreparedLedger } from '#ledger';
import { SetupError, type Settings } from '#ledger/settings';
import { readWitnesses } from '#transparency/witnesses';

export interface OpenLedger extends PreparedLedger {
  databaseUrl: string;
  pool: pg.Pool;
  embedded?: EmbeddedPostgres;
}

/** Runs `work` on the prepared ledger, in the embedded Postgres unless DATABASE_URL names another. */
export async function withLedger<T>(settings: Settings, work: (ledger: OpenLedger) => Promise<T>): Promise<T> {
  await readWitnesses(settings);
  if (settings.databaseUrl !== undefined) return withDatabase(settings, { databaseUrl: settings.databaseUrl }, work);
  const embedded = await EmbeddedPostgres.open(settings.dataDir, { home: settings.postgresHome });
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
  const unusable = (cause: unknown): never => {
    if (cause instanceof SetupError || !(cause instanceof Error)) throw cause;
    const name = database.embedded ? `The embedded database in ${settings.dataDir}` : 'The database at DATABASE_URL';
    throw new SetupError(`${name} cannot be used: ${cause.message}`, { cause });
  };
  try {
    useArchive(settings.archiveUrl);
    const prepared = await prepareLedger(pool, settings).catch(unusable);
    return await work({ ...prepared, ...database, pool }).catch((error: unknown) => {
      if (error instanceof DatabaseUnavailable) unusable(error);
      throw error;
    });
  } finally {
    await pool.end();
  }
}
