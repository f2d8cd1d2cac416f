import type { Service } from './service.js';

/** Sets one database's clock off from the machine's. 0 puts it right. */
export async function shiftClock({ sql }: Pick<Service, 'sql'>, offsetMs: number): Promise<void> {
  await sql(`
    DO $$ BEGIN
      IF to_regproc('pg_catalog.true_clock') IS NULL THEN ALTER FUNCTION clock_timestamp RENAME TO true_clock; END IF;
    END $$;
    CREATE OR REPLACE FUNCTION pg_catalog.clock_timestamp() RETURNS timestamptz LANGUAGE sql
      RETURN true_clock() + interval '${offsetMs} milliseconds';
    -- A change of schemas makes every session read its prepared statements again.
    CREATE SCHEMA replan; DROP SCHEMA replan`);
}
