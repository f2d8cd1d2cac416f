import { running } from '../statements.js';

/** A membership has several terms, a `distinct` meter's values can be evicted, and a lease can be offline. */
export const replays = ['memberships', 'removed_sources', 'former_rows', 'tallies', 'leases'];

export const up = running(`LOCK TABLE ledger_head`);
