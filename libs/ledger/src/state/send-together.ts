import type pg from 'pg';
import type { Queryable } from '../database.js';

/** Puts the queries that `send` makes at once into one write to a client's socket. They run in order. */
export function sendTogether<Result>(client: Queryable, send: () => Result): Result {
  const { stream } = (client as pg.Client).connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}
