import { sql, type Kysely } from 'kysely';
import { PROJECTION_SCHEMA, projectionIndexesSql, projectionTablesSql } from '../projection-tables.js';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- One row. Whoever holds its lock may append.
    CREATE TABLE ledger_head (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      position bigint NOT NULL DEFAULT 0,
      time_ms bigint NOT NULL DEFAULT 0,
      -- Rises when an agreement changes or a rebuild is swapped in, so that processes drop what they cached.
      catalog_version bigint NOT NULL DEFAULT 0,
      origin text,
      signing_kid text
    );
    INSERT INTO ledger_head DEFAULT VALUES;

    -- Text, not jsonb: these are the bytes that are hashed.
    CREATE TABLE events (position bigint PRIMARY KEY CHECK (position > 0), line text NOT NULL);

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP;
    END $$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

    CREATE TABLE signing_keys (
      kid text PRIMARY KEY,
      token_public_key text NOT NULL,
      checkpoint_public_key text NOT NULL,
      created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );

    -- Not a projection: a secret's hash is never in the ledger.
    CREATE TABLE api_keys (
      id text PRIMARY KEY,
      number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      secret_hash text NOT NULL UNIQUE,
      name text NOT NULL,
      role text NOT NULL CHECK (role IN ('admin', 'platform', 'auditor')),
      client text NOT NULL,
      asset_prefix text,
      facts boolean NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(),
      revoked_at timestamptz
    );
    ${projectionTablesSql(PROJECTION_SCHEMA)}
    ${projectionIndexesSql(PROJECTION_SCHEMA)}`,
    )
    .execute(db);
}
