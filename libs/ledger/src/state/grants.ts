import type { Queryable } from '../database.js';
import { PROJECTION_SCHEMA } from './record-tables.js';

const GRANTS = `
  SELECT format('%s %s %s TO %s%s', prefix, privilege_type, target,
                CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
                CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END) AS statement
  FROM pg_namespace n, LATERAL (
    SELECT 'GRANT', format('ON SCHEMA %I', $2::text), nspacl
    UNION ALL SELECT 'GRANT', format('ON %I.%I', $2::text, relname), relacl FROM pg_class
      WHERE relnamespace = n.oid AND to_regclass(format('%I.%I', $2::text, relname)) IS NOT NULL
    UNION ALL SELECT 'GRANT', format('(%I) ON %I.%I', attname, $2::text, relname), attacl
      FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND NOT attisdropped
      WHERE relnamespace = n.oid AND attname IN (
        SELECT attname FROM pg_attribute WHERE attrelid = to_regclass(format('%I.%I', $2::text, c.relname)))
    UNION ALL SELECT format('ALTER DEFAULT PRIVILEGES FOR ROLE %s IN SCHEMA %I GRANT', defaclrole::regrole, $2::text), 'ON TABLES', defaclacl
      FROM pg_default_acl WHERE defaclnamespace = n.oid AND defaclobjtype = 'r' AND pg_has_role(defaclrole, 'MEMBER')
    ) lists (prefix, target, acl), aclexplode(acl)
  WHERE nspname = $1`;

/** An operator's grants on the projections, for the tables and columns that are to take their place. */
export async function copyGrants(db: Queryable, toSchema: string): Promise<void> {
  const { rows } = await db.query<{ statement: string }>(GRANTS, [PROJECTION_SCHEMA, toSchema]);
  if (rows.length > 0) await db.query(rows.map(({ statement }) => statement).join(';\n'));
}
