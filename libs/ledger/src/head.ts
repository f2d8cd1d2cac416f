import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { DatabaseUnavailable } from './database.js';
import { DURABLE_SETTINGS } from './durability.js';
import { EventLog } from './log/event-log.js';
import type { CombinedWrite } from './state/combined-write.js';

export interface Head {
  readonly position: number;
  readonly timeMs: number;
  /** How many batches have been appended, and a random tag of the last, which no restore or failover can repeat. */
  readonly batch: number;
  readonly stamp: string;
  /** Raised where the projections change with no event, as in a rebuild. */
  readonly catalogVersion: number;
  readonly signingKid: string;
  /** Null in a ledger of names. */
  readonly privateContext: readonly string[] | null;
}

export interface HeadNow extends Head {
  /** Postgres's clock, but never before the last event. */
  readonly nowMs: number;
}

/** Postgres ends a session that holds the lock and says nothing for this long, such as a frozen process's. */
export const STALLED_HOLDER_MS = 5000;

/** Local to the transaction, for PgBouncer's sake. The planner is held to indexes, as it may keep a plan made early. */
const settingsSql = (timeoutMs: number): string => `
  SELECT set_config('idle_in_transaction_session_timeout', '${STALLED_HOLDER_MS}', true),
         set_config('statement_timeout', '${Math.ceil(timeoutMs)}', true), ${DURABLE_SETTINGS},
         set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
         set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;

const HEAD_COLUMNS = `
  position, last_time_ms AS "timeMs", batch, batch_stamp AS stamp, catalog_version AS "catalogVersion", signing_kid AS "signingKid",
  private_context AS "privateContext", greatest(last_time_ms, floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint) AS "nowMs"`;

/** The clock is read outside the locking subquery, so only once the lock is held. */
const LOCK_SQL = `SELECT ${HEAD_COLUMNS} FROM (SELECT * FROM ledger_head FOR UPDATE) head`;
const READ_SQL = `
  SELECT ${HEAD_COLUMNS}, current_setting('synchronous_standby_names') <> '' AS "hasStandby"
  FROM ledger_head WHERE NOT pg_is_in_recovery()`;

const preparedTimeouts = new WeakMap<pg.ClientBase, number>();

/** Plans `lockHead` and `readHead` once, for a connection that keeps its session. */
export async function prepareLock(client: pg.ClientBase, timeoutMs: number): Promise<void> {
  await client.query(
    `PREPARE settings AS ${settingsSql(timeoutMs)}; PREPARE lock_head AS ${LOCK_SQL}; PREPARE read_head AS ${READ_SQL}`,
  );
  preparedTimeouts.set(client, timeoutMs);
}

/** Begins a transaction and takes the ledger's lock. End it with `commitDurably`. */
export function lockHead(client: pg.ClientBase, timeoutMs: number): Promise<HeadNow> {
  return begin(client, timeoutMs, 'READ COMMITTED READ WRITE', 'lock_head', LOCK_SQL);
}

/** Begins a transaction that sees the ledger as it is now throughout, and takes no lock. */
export function readHead(client: pg.ClientBase, timeoutMs: number): Promise<HeadNow & { hasStandby: boolean }> {
  return begin(client, timeoutMs, 'REPEATABLE READ READ ONLY', 'read_head', READ_SQL);
}

async function begin<Row>(
  client: pg.ClientBase,
  timeoutMs: number,
  mode: string,
  name: string,
  sql: string,
): Promise<Row> {
  const isPrepared = preparedTimeouts.get(client) === timeoutMs;
  const statements = isPrepared ? `EXECUTE settings; EXECUTE ${name}` : `${settingsSql(timeoutMs)}; ${sql}`;
  const replies: unknown = await client.query(`BEGIN ISOLATION LEVEL ${mode}; ${statements}`);
  const head = (replies as pg.QueryResult[]).at(-1)?.rows[0] as Row | undefined;
  if (!head) throw new DatabaseUnavailable('The database is a standby, or the table ledger_head has lost its row.');
  return head;
}

/** Adds the lines and the move of the head to a write, and returns the head as it will then be. */
export function appendLines(write: CombinedWrite, head: Head, timeMs: number, lines: readonly string[]): Head {
  const moved = { ...head, position: head.position + lines.length, timeMs, batch: head.batch + 1, stamp: randomUUID() };
  EventLog.append(write, head.position, lines);
  const values = [moved.position, timeMs, moved.batch, moved.stamp].map((value) => write.bind(value));
  write.add(`UPDATE ledger_head SET (position, last_time_ms, batch, batch_stamp) = (${values.join(', ')})`);
  return moved;
}
