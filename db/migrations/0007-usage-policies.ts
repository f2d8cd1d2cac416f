import type { Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  // Not jsonb, which would rewrite the value that the key is sealed with.
  await db.schema.alterTable('content_keys').addColumn('usage_policy', 'json').execute();
}
