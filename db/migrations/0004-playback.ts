import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- Not a projection: no secret is ever in the ledger, so only a backup brings these back.
    CREATE TABLE content_keys (
      asset text NOT NULL,
      kid text NOT NULL,
      prerequisite json NOT NULL,
      sealed bytea NOT NULL,
      PRIMARY KEY (asset, kid)
    )`,
    )
    .execute(db);
}
