import { sql, type Kysely } from 'kysely';

/** A membership has several terms, a `distinct` meter's values can be evicted, and a lease can be offline. */
export const replays = ['memberships', 'removed_sources', 'former_rows', 'tallies', 'leases'];

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`LOCK TABLE ledger_head`.execute(db);
}
