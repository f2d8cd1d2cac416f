import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- Null in a ledger of names. Otherwise the private context attributes. Fixed with the origin.
    ALTER TABLE ledger_head ADD private_context json;
    -- Not a projection: no event has a name, so only a backup brings these back. A value's owner is its subject's alias.
    CREATE TABLE aliases (
      alias text COLLATE "C" PRIMARY KEY,
      hash text COLLATE "C" NOT NULL UNIQUE,
      owner text COLLATE "C",
      sealed text NOT NULL);
    CREATE INDEX aliases_by_owner ON aliases (owner) WHERE owner IS NOT NULL`,
    )
    .execute(db);
}
