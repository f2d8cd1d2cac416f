import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- Not a projection: it holds secrets, and a rebuild must not move a cursor.
    CREATE TABLE webhooks (
      id text PRIMARY KEY,
      number bigint GENERATED ALWAYS AS IDENTITY,
      url text NOT NULL,
      types text[] NOT NULL,
      sealed_secret bytea NOT NULL,
      created_ms bigint NOT NULL,
      -- The cursor: the events through this position are dealt with, and so many messages of the next one.
      position bigint NOT NULL,
      part integer NOT NULL DEFAULT 0,
      -- The fencing token: only the latest turn may write. No other begins before claimed_until_ms.
      turn bigint NOT NULL DEFAULT 0,
      claimed_until_ms bigint NOT NULL DEFAULT 0,
      retry_ms bigint,
      paused text CHECK (paused IN ('gone', 'failing')),
      failures integer NOT NULL DEFAULT 0,
      failing_since_ms bigint,
      last_error json,
      last_error_ms bigint
    ) WITH (fillfactor = 50)`,
    )
    .execute(db);
}
