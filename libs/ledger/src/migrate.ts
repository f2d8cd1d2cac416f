import { Migrator } from 'kysely';
import type pg from 'pg';
import { MIGRATIONS } from '../../../db/migrations.js';
import { kyselyOn } from './database.js';

/** Brings the schema up to date, in one transaction, and names the migrations that it applied. */
export async function migrate(pool: pg.Pool): Promise<string[]> {
  const migrator = new Migrator({ db: kyselyOn(pool), provider: { getMigrations: () => Promise.resolve(MIGRATIONS) } });
  const { error, results = [] } = await migrator.migrateToLatest();
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new Error('The database was migrated by a newer release of accpl. Run that release.', { cause: error });
  }
  if (error) throw error instanceof Error ? error : new Error('The migration failed.', { cause: error });
  return results.map((result) => result.migrationName);
}
