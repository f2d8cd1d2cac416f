import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`ALTER TABLE api_keys DROP CONSTRAINT api_keys_role_check,
    ADD CHECK (role IN ('admin', 'platform', 'auditor', 'reporter', 'monitor'))`.execute(db);
}
