// What an operator has put on the projections, which a swap of schemas would lose.
import { PROJECTION_SCHEMA, type Queryable } from '#ledger';
import { JobRefused } from '../running-job.js';

/** Whatever depends on the live schema or its tables, and has no like in the new one. */
const FOREIGN_OBJECTS = `
  WITH live AS (SELECT c.* FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = $1)
  SELECT pg_describe_object('pg_class'::regclass, oid, 0) AS name FROM live WHERE relname <> ALL($2)
  UNION
  SELECT CASE WHEN rule.oid IS NULL THEN pg_describe_object(classid, objid, 0)
              ELSE pg_describe_object('pg_class'::regclass, rule.ev_class, 0) END
  FROM pg_depend LEFT JOIN pg_rewrite rule ON classid = 'pg_rewrite'::regclass AND rule.oid = objid
  WHERE deptype <> 'i' AND refobjid IN (
      SELECT oid FROM live UNION ALL SELECT reltype FROM live UNION ALL SELECT oid FROM pg_namespace WHERE nspname = $1)
    AND NOT (classid = 'pg_class'::regclass AND objid IN (SELECT oid FROM live))
    AND NOT (classid = 'pg_constraint'::regclass AND objid IN (
      SELECT oid FROM pg_constraint WHERE contype <> 'f' AND conrelid IN (SELECT oid FROM live)))
    AND classid NOT IN ('pg_attrdef'::regclass, 'pg_default_acl'::regclass)
  ORDER BY 1 LIMIT 20`;

/** `ownSql` is all that makes a schema of projections. */
export async function refuseForeignObjects(db: Queryable, ownSql: string): Promise<void> {
  const own = [...ownSql.matchAll(/CREATE (?:TABLE \w+\.|INDEX )(\w+)/g)].flatMap(([, name]) => [name, `${name}_pkey`]);
  const { rows } = await db.query<{ name: string }>(FOREIGN_OBJECTS, [PROJECTION_SCHEMA, own]);
  if (rows.length === 0) return;
  const names = rows.map(({ name }) => name).join(', ');
  throw new JobRefused(
    `A rebuild replaces the schema ${PROJECTION_SCHEMA}, which would drop ${names}. Nothing was changed: drop that yourself, rebuild, and create it again.`,
  );
}
