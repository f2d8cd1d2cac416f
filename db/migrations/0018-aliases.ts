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
    CREATE INDEX aliases_by_owner ON aliases (owner) WHERE owner IS NOT NULL;

    -- A function, so that a lookup is one statement, and keeps to the indexes whatever size its plan was made for.
    CREATE FUNCTION find_ties(hashes text[], wanted text[]) RETURNS SETOF aliases LANGUAGE plpgsql STABLE
    SET enable_seqscan = off SET plan_cache_mode = force_generic_plan SET jit = off AS $$
    BEGIN
      IF pg_is_in_recovery() THEN
        RAISE 'a standby may not have heard of a forget' USING ERRCODE = 'read_only_sql_transaction';
      END IF;
      IF hashes <> '{}' THEN RETURN QUERY SELECT * FROM aliases WHERE hash = ANY(hashes); END IF;
      IF wanted <> '{}' THEN RETURN QUERY SELECT * FROM aliases WHERE alias = ANY(wanted); END IF;
    END $$`,
    )
    .execute(db);
}
