import { sql, type Kysely } from 'kysely';

/** A membership has several terms. */
export const replays = ['memberships', 'removed_sources', 'former_rows'];

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`LOCK TABLE ledger_head`.execute(db);
}
