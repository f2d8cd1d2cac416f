import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- The Merkle tree, 64 hashes a row: tier 0 holds the leaves, and each tier above the roots of the full tiles below.
    CREATE TABLE tree_tiles (
      tier smallint NOT NULL,
      index bigint NOT NULL,
      hashes bytea NOT NULL,
      PRIMARY KEY (tier, index)
    );
    -- Hashes do not compress, and a tile fits in a page.
    ALTER TABLE tree_tiles ALTER hashes SET STORAGE PLAIN;

    -- A worker writes the sequence after the one that it read, so of two that race, one fails.
    CREATE TABLE checkpoints (
      sequence bigint PRIMARY KEY,
      size bigint NOT NULL,
      kid text NOT NULL,
      note text NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX checkpoints_by_size ON checkpoints (size, sequence);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON checkpoints
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();`,
    )
    .execute(db);
}
