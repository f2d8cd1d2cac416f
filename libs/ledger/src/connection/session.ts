import pg from 'pg';
import { DatabaseUnavailable } from './unavailable.js';

/** Every setting that could change a result or end a statement, whatever the server, the role or the URL says. */
const PINNED = {
  statement_timeout: '0',
  array_nulls: 'on',
  bytea_output: 'hex',
  client_min_messages: 'warning',
  DateStyle: 'ISO, MDY',
  default_transaction_isolation: 'read committed',
  default_transaction_read_only: 'off',
  // Its table is in shared memory, and would overflow a container's /dev/shm.
  enable_parallel_hash: 'off',
  exit_on_error: 'off',
  extra_float_digits: '1',
  gin_fuzzy_search_limit: '0',
  idle_in_transaction_session_timeout: '0',
  idle_session_timeout: '0',
  IntervalStyle: 'postgres',
  lock_timeout: '0',
  quote_all_identifiers: 'off',
  standard_conforming_strings: 'on',
  TimeZone: 'UTC',
  transform_null_equals: 'off',
};

/** `on` waits for the disk and for every synchronous standby. Only `remote_apply` waits for more. */
export const SAFE_SYNCHRONOUS_COMMIT = `
  CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END`;

/** The tables stay where the first start put them, which is where the role's search_path then pointed. */
const DESCRIBE_SESSION = `
  SET LOCAL statement_timeout = 0;
  SELECT pg_backend_pid() AS pid, pg_is_in_recovery() AS "isStandby", ${SAFE_SYNCHRONOUS_COMMIT} AS "synchronousCommit",
    current_setting('application_name') AS "applicationName",
    current_setting('transaction_timeout', true) IS NOT NULL AS "hasTransactionTimeout",
    (SELECT extract(epoch FROM backend_start)::text FROM pg_stat_get_activity(pg_backend_pid())) AS started,
    coalesce(
      (SELECT nspname FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
       WHERE relname = 'accpl_migrations' AND relkind = 'r' ORDER BY pg_table_is_visible(pg_class.oid) DESC LIMIT 1),
      nullif(current_schema(), 'pg_catalog'), 'public') AS schema`;

interface Described {
  pid: number;
  started: string;
  applicationName: string;
  isStandby: boolean;
  synchronousCommit: string;
  hasTransactionTimeout: boolean;
  schema: string;
}

export interface Session {
  /** Undefined behind a pooler, where each transaction may have another. */
  readonly backend?: { pid: number; started: string };
  readonly applicationName: string;
  /** Behind a pooler, what each transaction has to begin with. */
  readonly opening?: string;
}

/** Refuses a standby, whose answers would be stale, and pins the settings. `schema` is by default the ledger's. */
export async function openSession(client: pg.Client, schema?: string): Promise<Session> {
  const replies = (await client.query(DESCRIBE_SESSION)) as unknown as [unknown, { rows: [Described] }];
  const [found] = replies[1].rows;
  const { pid, started, applicationName } = found;
  if (found.isStandby) throw new DatabaseUnavailable('It is a read-only standby. Point DATABASE_URL at the primary.');
  const settings = Object.entries({
    ...PINNED,
    ...(found.hasTransactionTimeout && { transaction_timeout: '0' }),
    synchronous_commit: found.synchronousCommit,
    search_path: schema ?? found.schema,
  });
  const set = (scope: string): string =>
    settings.map(([name, value]) => `SET ${scope} ${name} = ${pg.escapeLiteral(value)}`).join('; ');

  // A pooler shows itself by making up the backend's process id.
  if (pid !== (client as unknown as { processID: number }).processID) {
    return { applicationName, opening: `BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE; ${set('LOCAL')}` };
  }
  await client.query(set('SESSION'));
  return { applicationName, backend: { pid, started } };
}
