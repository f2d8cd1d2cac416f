import type pg from 'pg';
import type { LedgerEvent } from '#licensing';
import type { CombinedWrite } from './combined-write.js';

export interface Head {
  readonly position: number;
  readonly timeMs: number;
  readonly catalogVersion: number;
  readonly signingKid: string;
}

/** Postgres ends a session that holds the lock and says nothing for this long, such as a frozen process's. */
export const STALLED_HOLDER_MS = 5000;

/** Local to the transaction, for PgBouncer's sake. The planner is held to indexes, as it may keep a plan made early. */
const settingsSql = (timeoutMs: number): string => `
  SELECT set_config('idle_in_transaction_session_timeout', '${STALLED_HOLDER_MS}', true),
         set_config('statement_timeout', '${Math.ceil(timeoutMs)}', true),
         set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true),
         set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
         set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;

/** The clock is read outside the locking subquery, so only once the lock is held. */
const LOCK_SQL = `
  SELECT position, time_ms AS "timeMs", catalog_version AS "catalogVersion", signing_kid AS "signingKid",
         floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint AS "clockMs"
  FROM (SELECT * FROM ledger_head FOR UPDATE) head`;

const preparedTimeouts = new WeakMap<pg.ClientBase, number>();

/** Plans `lockHead` once, for a connection that keeps its session. */
export async function prepareLock(client: pg.ClientBase, timeoutMs: number): Promise<void> {
  await client.query(`PREPARE lock_settings AS ${settingsSql(timeoutMs)}; PREPARE lock_head AS ${LOCK_SQL}`);
  preparedTimeouts.set(client, timeoutMs);
}

/** Begins a transaction and takes the ledger's lock. */
export async function lockHead(client: pg.ClientBase, timeoutMs: number): Promise<Head & { clockMs: number }> {
  const isPrepared = preparedTimeouts.get(client) === timeoutMs;
  const statements = isPrepared ? 'EXECUTE lock_settings; EXECUTE lock_head' : `${settingsSql(timeoutMs)}; ${LOCK_SQL}`;
  const replies: unknown = await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; ${statements}`);
  const results = replies as pg.QueryResult<Head & { clockMs: number }>[];
  const head = results.at(-1)?.rows[0];
  if (!head) throw new Error('The table ledger_head has lost its row.');
  return head;
}

/** Adds the lines and the move of the head to a write, and returns the head as it will then be. */
export function appendLines(
  write: CombinedWrite,
  head: Head,
  timeMs: number,
  appended: readonly { event: LedgerEvent; line: string }[],
): Head {
  const position = head.position + appended.length;
  const changesCatalog = appended.some(({ event }) => event.type.startsWith('Agreement'));
  const catalogVersion = head.catalogVersion + Number(changesCatalog);
  // One string rather than an array, whose every quote would need escaping. No line holds a newline.
  const lines = write.bind(appended.map(({ line }) => line).join('\n'));
  write.add(
    `INSERT INTO events SELECT ${write.bind(head.position)}::bigint + number, line
     FROM string_to_table(${lines}, E'\\n') WITH ORDINALITY lines (line, number)`,
  );
  write.add(
    `UPDATE ledger_head
     SET position = ${write.bind(position)}, time_ms = ${write.bind(timeMs)}, catalog_version = ${write.bind(catalogVersion)}`,
  );
  return { position, timeMs, catalogVersion, signingKid: head.signingKid };
}
