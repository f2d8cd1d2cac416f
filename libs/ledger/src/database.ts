import { Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import pg from 'pg';
import { Connection, type ConnectionConfig } from './connection/connection.js';
import type { Tables } from './tables.js';

export { cutOff } from './connection/connection.js';
export { DatabaseUnavailable, isUnavailable } from './connection/unavailable.js';

/** A pool, or one of its connections in a transaction. */
export type Queryable = pg.Pool | pg.ClientBase;

const CONNECT_TIMEOUT_MS = 3000;

/** Every pool is made here, so that each has what `Connection` promises. */
export function createPool(databaseUrl: string, options: pg.PoolConfig & ConnectionConfig = {}): pg.Pool {
  const types = new pg.TypeOverrides();
  // pg returns bigint as text, in which 10 sorts before 9. Positions and counts stay under 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    Client: Connection,
    connectionString: databaseUrl,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    application_name: 'accpl',
    types,
    ...options,
  });
  // The loss of an idle connection would otherwise end the process.
  return pool.on('error', () => undefined);
}

/** Lends one connection. A failure closes it, which rolls back whatever was begun. */
export async function withClient<Result>(
  pool: pg.Pool,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    const result = await work(client);
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** Typed queries on a pool, which stays the caller's to end, or in the transaction of one of its connections. */
export function kyselyOn<Known = Tables>(db: Queryable): Kysely<Known> {
  return new Kysely<Known>({ dialect: new PostgresDialect({ pool: db instanceof pg.Pool ? db : lent(db) }) });
}

function lent(client: pg.ClientBase): PostgresPool {
  const connection = { query: client.query.bind(client), release: (): void => undefined };
  return { connect: () => Promise.resolve(connection), end: () => Promise.resolve() };
}
