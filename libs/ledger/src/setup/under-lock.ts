import type pg from 'pg';
import { commitDurably } from '../durability.js';
import { lockHead } from '../head.js';

const LOCK_TIMEOUT_MS = 30_000;

/** A durable transaction under the ledger's lock, for set-up work that appends no event. */
export async function underLock<T>(pool: pg.Pool, work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await lockHead(client, LOCK_TIMEOUT_MS);
    const result = await work(client);
    await commitDurably(client);
    client.release();
    return result;
  } catch (error) {
    // Dropping the connection rolls back.
    client.release(true);
    throw error;
  }
}
