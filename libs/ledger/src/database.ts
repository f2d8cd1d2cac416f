import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Tables } from './tables.js';

/** A pool, or one of its connections in a transaction. */
export type Queryable = pg.Pool | pg.ClientBase;

const CONNECT_TIMEOUT_MS = 3000;
/** pg and TLS give these no syscall. Only the start is matched, since another error may quote a name such as "connect". */
const PG_CONNECTION_ERROR =
  /^(Connection terminated|timeout (expired|exceeded)|Query read timeout|Client (has encountered|was closed|network socket)|There was an error establishing)/;

/** The database did not do what was asked, or not for certain, for a reason that may pass. */
export class DatabaseUnavailable extends Error {}

export function createPool(databaseUrl: string, options: pg.PoolConfig = {}): pg.Pool {
  const types = new pg.TypeOverrides();
  // pg returns bigint as text, in which 10 sorts before 9. Positions and counts stay under 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    application_name: 'accpl',
    types,
    ...options,
  });
  // A lost connection fails its own query. Without these listeners it would end the process too.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** Gives up on a connection: its queries fail as unavailable, and its pool drops it. */
export function cutOff(client: pg.ClientBase): void {
  (client as pg.Client).connection.stream.destroy(new DatabaseUnavailable('The database did not answer in time.'));
}

/** Typed queries on a pool, which stays the caller's to end. */
export function kyselyOn(pool: pg.Pool): Kysely<Tables> {
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
}

/** Whether the database was away, busy or cut off, so that the same request may well succeed later. */
export function isUnavailable(error: unknown): boolean {
  if (error instanceof DatabaseUnavailable) return true;
  if (error instanceof pg.DatabaseError) return /^(08|25006|25P03|28|3D|40|53|55|57|58)/.test(error.code ?? '');
  if (error instanceof AggregateError) return error.errors.some(isUnavailable);
  if (!(error instanceof Error)) return false;
  return 'syscall' in error || PG_CONNECTION_ERROR.test(error.message);
}
