import type pg from 'pg';
import { durably, holdApiKey } from '#ledger';
import { Problem } from '../http/problem.js';
import type { Database } from '../runtime.js';
import type { Caller } from './caller.js';

/** The transaction of a write that is not an event. The key is checked again, since it may just have been revoked. */
export function writeAs<Result>(
  { pool }: Database,
  caller: Caller,
  work: (transaction: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  return durably(pool, async (transaction) => {
    if (await holdApiKey(transaction, caller.key.id)) return work(transaction);
    throw new Problem('unauthorized', 'The API key is unknown or revoked.');
  });
}
