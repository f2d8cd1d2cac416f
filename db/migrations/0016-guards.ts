import { running } from '../statements.js';

/** A lease says which guards it was charged to. */
export const replays = ['leases', 'governance', 'named_collections', 'offers'];

export const up = running(`LOCK TABLE ledger_head;
       DROP SCHEMA IF EXISTS accpl_audited CASCADE;
       -- Each stream now has its own copy of a lease.
       TRUNCATE snapshots;
       UPDATE cursors SET position = coalesce((SELECT position FROM cursors WHERE follower = 'base'), 0)
       WHERE follower = 'snapshots'`);
