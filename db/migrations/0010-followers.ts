import { running } from '../statements.js';

/**
 * A worker of an earlier release may still be running. After this it can claim no job, and loses what it has claimed.
 * Nor can it index or take a snapshot, since the tables that held its place are gone.
 */
const FENCE = `
  -- In the order in which a rebuild's swap takes them.
  LOCK TABLE ledger_head, jobs;
  ALTER TABLE jobs RENAME fence TO claims;
  UPDATE jobs SET attempts = attempts + 1, claims = claims + 1, status = 'queued', dispatched_at = NULL
  WHERE status = 'running';
  DROP SCHEMA IF EXISTS accpl_audited CASCADE;
  LOCK TABLE projection.search_progress, snapshot_progress;`;

/** A rebuild swaps the schema of projections, and the search's cursor must go with its rows. */
const CURSORS = `
  CREATE TABLE cursors (follower text PRIMARY KEY, position bigint NOT NULL);
  CREATE TABLE projection.cursors (follower text PRIMARY KEY, position bigint NOT NULL);
  INSERT INTO cursors SELECT 'snapshots', coalesce(min(position), 0) FROM snapshot_progress;
  INSERT INTO projection.cursors SELECT 'search', coalesce(min(position), 0) FROM projection.search_progress;
  DROP TABLE snapshot_progress, projection.search_progress;`;

/** A line ends with its time and its type. */
const REFUNDS = `
  CREATE TABLE projection.refunds (position bigint PRIMARY KEY, time_ms bigint NOT NULL);
  INSERT INTO projection.refunds
  SELECT position, extract(epoch FROM split_part(right(line, 100), '"', -6)::timestamptz) * 1000
  FROM projection.fact_events JOIN events USING (position) WHERE policy IS NOT NULL;`;

export const up = running(FENCE, CURSORS, REFUNDS);
