import { running } from '../statements.js';

export const up = running(`
    -- One row. The events through pruned_through are gone from the table of events, or going.
    CREATE TABLE archive (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      segment_events bigint,
      archived_through bigint NOT NULL DEFAULT 0,
      pruned_through bigint NOT NULL DEFAULT 0,
      error text,
      CONSTRAINT only_archived_events_are_pruned CHECK (pruned_through <= archived_through));
    INSERT INTO archive DEFAULT VALUES;
    -- So that finding a time fetches one segment.
    CREATE TABLE archive_segments (last_time_ms bigint, through bigint, PRIMARY KEY (last_time_ms, through))`);
