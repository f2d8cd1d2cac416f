import type pg from 'pg';
import { withClient } from '../database.js';
import { commitDurably } from '../durability.js';
import { lockHead } from '../head.js';

const LOCK_TIMEOUT_MS = 30_000;

/** A durable transaction under the ledger's lock, for set-up work that appends no event. */
export function underLock<T>(pool: pg.Pool, work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
  return withClient(pool, async (client) => {
    await lockHead(client, LOCK_TIMEOUT_MS);
    const result = await work(client);
    await commitDurably(client);
    return result;
  });
}
