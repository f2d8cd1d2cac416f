import pg from 'pg';
import { cutOff, DatabaseUnavailable, type Queryable } from './database.js';

const CONFIRM_TIMEOUT_MS = 5000;

/**
 * A select list that a transaction must run before `commitDurably`. Its commit then waits for the disk and for every
 * synchronous standby, and the warning of a wait cut short is sent, whatever the role's settings.
 */
export const DURABLE_SETTINGS = `
  set_config('synchronous_commit',
    CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END, true),
  set_config('client_min_messages', 'warning', true)`;

const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE;
  SELECT ${DURABLE_SETTINGS}, set_config('idle_in_transaction_session_timeout', '10s', true)`;

/** Only a transaction that wrote to the WAL waits for a standby, and one that has this record has all before it. */
const MARK_WAL = `
  SELECT pg_logical_emit_message(true, 'accpl', ''::text) WHERE current_setting('synchronous_standby_names') <> ''`;

/** Sends COMMIT in this tick, so it may be pipelined behind a write. The transaction has run `DURABLE_SETTINGS`. */
export function commitDurably(client: pg.ClientBase): Promise<void> {
  return sendCommit(client, 'COMMIT');
}

/**
 * A transaction whose result may be answered: what `work` wrote, and what it only read, is as durable as an event.
 * It is read committed, and `work` must not pause for 10 s.
 */
export async function durably<T>(pool: pg.Pool, work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query(BEGIN);
    const result = await work(client);
    await sendCommit(client, `${MARK_WAL}; COMMIT`);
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

const rounds = new WeakMap<pg.Pool, { running?: Promise<unknown>; next?: Promise<void> }>();

/**
 * Resolves once all that was visible before the call is as durable as an event. A commit is visible though no standby
 * has it, if its wait was cancelled or the primary restarted. A client must be outside a transaction. A pool's callers
 * share one round trip; where the pool might reach two servers, `durably` ties the read and the wait to one.
 */
export function confirmDurable(db: Queryable): Promise<void> {
  if (!(db instanceof pg.Pool)) return confirmOn(db);
  const round = rounds.get(db) ?? {};
  rounds.set(db, round);
  // A round that has begun may be older than what this caller saw.
  return (round.next ??= Promise.resolve(round.running).then(() => {
    const confirmed = confirmOnPool(db);
    round.next = undefined;
    round.running = confirmed.catch(() => undefined);
    return confirmed;
  }));
}

async function confirmOnPool(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await confirmOn(client);
    client.release();
  } catch (error) {
    client.release(true);
    throw error;
  }
}

async function confirmOn(client: pg.ClientBase): Promise<void> {
  const timer = setTimeout(() => cutOff(client), CONFIRM_TIMEOUT_MS);
  await sendCommit(client, `${BEGIN}; ${MARK_WAL}; COMMIT`).finally(() => clearTimeout(timer));
}

async function sendCommit(client: pg.ClientBase, statements: string): Promise<void> {
  const routines: unknown[] = [];
  // The warning has no code of its own and its text is translated, but it names the function that raised it.
  const onNotice = ({ routine }: { routine?: string }): void => void routines.push(routine);
  client.on('notice', onNotice);
  const replies = await client.query(statements).finally(() => client.off('notice', onNotice));
  if ([replies].flat().at(-1)?.command !== 'COMMIT') {
    throw new DatabaseUnavailable('Postgres rolled the transaction back.');
  }
  if (routines.includes('SyncRepWaitForLSN')) {
    throw new DatabaseUnavailable('Postgres stopped waiting for its synchronous standby, so the commit is only local.');
  }
}
