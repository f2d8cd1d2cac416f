import { running } from '../statements.js';

export const replays = [
  'leases',
  'licenses',
  'seat_pages',
  'tallies',
  'stream_events',
  'memberships',
  'shard_lists',
  'former_rows',
  'governance',
];

export const up = running(`
    -- An older process's lock and checks read this column, so it can decide nothing more.
    ALTER TABLE ledger_head RENAME stamp TO batch_stamp;
    DROP TABLE snapshots, projection.fact_events;
    -- A stream's records as they stood at some positions. A rebuild raises the generation, and so sets them aside.
    CREATE TABLE snapshots (
      generation bigint NOT NULL, source text COLLATE "C" NOT NULL, key text COLLATE "C" NOT NULL,
      position bigint NOT NULL, rows text NOT NULL, PRIMARY KEY (generation, source, key, position));
    UPDATE cursors SET position = 0 WHERE follower = 'snapshots'`);
