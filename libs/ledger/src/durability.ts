import pg from 'pg';
import { SAFE_SYNCHRONOUS_COMMIT } from './connection/session.js';
import { cutOff, DatabaseUnavailable, withClient, type Queryable } from './database.js';
import { inRounds } from './connection/in-rounds.js';

const CONFIRM_TIMEOUT_MS = 5000;
/** For a pool with no shorter time-out. Postgres itself would wait for a standby for ever. */
const COMMIT_TIMEOUT_MS = 30_000;

/**
 * A select list that a transaction must run before `commitDurably`. Its commit then waits for the disk and for every
 * synchronous standby, and the warning of a wait cut short is sent, whatever the role's settings.
 */
export const DURABLE_SETTINGS = `
  set_config('synchronous_commit', ${SAFE_SYNCHRONOUS_COMMIT}, true), set_config('client_min_messages', 'warning', true)`;

const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE;
  SELECT ${DURABLE_SETTINGS}, set_config('idle_in_transaction_session_timeout', '10s', true)`;

/** Only a transaction that wrote to the WAL waits for a standby, and one that has this record has all before it. */
const MARK_WAL = `
  SELECT pg_logical_emit_message(true, 'accpl', ''::text) WHERE current_setting('synchronous_standby_names') <> ''`;

/** Postgres ends the transaction if it pauses for 10 s. */
type Work<T> = (client: pg.PoolClient) => Promise<T>;

/** Sends COMMIT in this tick, so it may be pipelined behind a write. The transaction has run `DURABLE_SETTINGS`. */
export function commitDurably(client: pg.ClientBase): Promise<void> {
  return sendCommit(client, 'COMMIT', COMMIT_TIMEOUT_MS);
}

/** A read-committed transaction whose result may be answered: what `work` wrote, or only read, is as durable as an event. */
export function durably<T>(pool: pg.Pool, work: Work<T>): Promise<T> {
  return transact(pool, work, `${MARK_WAL}; COMMIT`);
}

/** As `durably`, but it waits for no standby where `work` wrote nothing. */
export function writeDurably<T>(pool: pg.Pool, work: Work<T>): Promise<T> {
  return transact(pool, work, 'COMMIT');
}

async function transact<T>(pool: pg.Pool, work: Work<T>, commit: string): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query(BEGIN);
    const result = await work(client);
    await sendCommit(client, commit, COMMIT_TIMEOUT_MS);
    client.release();
    return result;
  } catch (error) {
    // A connection that cannot roll back is dropped, which does.
    await client.query('ROLLBACK').then(
      () => client.release(),
      () => client.release(true),
    );
    throw error;
  }
}

const confirmers = new WeakMap<pg.Pool, () => Promise<void>>();

/**
 * Resolves once all that was visible before the call is as durable as an event. A commit is visible though no standby
 * has it, if its wait was cancelled or the primary restarted. A client must be outside a transaction. A pool's callers
 * share one round trip; where the pool might reach two servers, `durably` ties the read and the wait to one.
 */
export function confirmDurable(db: Queryable): Promise<void> {
  if (!(db instanceof pg.Pool)) return confirmOn(db);
  const confirm = confirmers.get(db) ?? inRounds(() => withClient(db, confirmOn));
  confirmers.set(db, confirm);
  return confirm();
}

function confirmOn(client: pg.ClientBase): Promise<void> {
  return sendCommit(client, `${BEGIN}; ${MARK_WAL}; COMMIT`, CONFIRM_TIMEOUT_MS);
}

async function sendCommit(client: pg.ClientBase, statements: string, timeoutMs: number): Promise<void> {
  const routines: unknown[] = [];
  // The warning has no code of its own and its text is translated, but it names the function that raised it.
  const onNotice = ({ routine }: { routine?: string }): void => void routines.push(routine);
  client.on('notice', onNotice);
  const message = 'The database did not confirm a commit in time. Is its synchronous standby away?';
  const timer = setTimeout(() => cutOff(client, message), timeoutMs);
  const replies = await client.query(statements).finally(() => {
    clearTimeout(timer);
    client.off('notice', onNotice);
  });
  if ([replies].flat().at(-1)?.command !== 'COMMIT') {
    throw new DatabaseUnavailable('Postgres rolled the transaction back.');
  }
  if (routines.includes('SyncRepWaitForLSN')) {
    throw new DatabaseUnavailable('Postgres stopped waiting for its synchronous standby, so the commit is only local.');
  }
}
