import { sql, type Kysely } from 'kysely';
import { PROJECTION_SCHEMA } from '../projection-tables.js';
import { searchIndexesSql, searchTablesSql } from '../search-tables.js';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql
    .raw(
      `
    -- The record of audits, rebuilds and simulations. The queue only hands them out.
    CREATE TABLE jobs (
      id text PRIMARY KEY,
      number bigint GENERATED ALWAYS AS IDENTITY,
      kind text NOT NULL CHECK (kind IN ('audit', 'rebuild', 'simulation')),
      input json NOT NULL,
      scheduled boolean NOT NULL DEFAULT false,
      status text NOT NULL DEFAULT 'queued' CHECK (status IN ('queued', 'running', 'completed', 'failed')),
      -- The fencing token: only the latest attempt may write.
      attempts integer NOT NULL DEFAULT 0,
      progress integer NOT NULL DEFAULT 0,
      result json,
      error text,
      created_at timestamptz NOT NULL DEFAULT now(),
      dispatched_at timestamptz,
      finished_at timestamptz
    );
    CREATE INDEX jobs_by_kind ON jobs (kind, number);
    CREATE INDEX unfinished_jobs ON jobs (number) WHERE finished_at IS NULL;
    CREATE UNIQUE INDEX one_audit_or_rebuild ON jobs (status) WHERE status = 'running' AND kind <> 'simulation';
    CREATE UNIQUE INDEX one_scheduled_audit ON jobs (scheduled) WHERE scheduled AND finished_at IS NULL;
    ${searchTablesSql(PROJECTION_SCHEMA)}
    ${searchIndexesSql(PROJECTION_SCHEMA)}`,
    )
    .execute(db);
}
