import { sql, type Migration } from 'kysely';

/** The `up` of a migration that is SQL alone. */
export function running(...statements: string[]): Migration['up'] {
  return async (db) => {
    for (const each of statements) await sql.raw(each).execute(db);
  };
}
