import pg from 'pg';
import type { Session } from './session.js';

const ASK_TIMEOUT_MS = 3000;
const TOO_MANY_CONNECTIONS = '53300';

const SESSIONS_BACKENDS = `
  FROM pg_stat_activity WHERE datname = current_database() AND usename = session_user AND pid <> pg_backend_pid()
  AND CASE WHEN $1::int IS NULL THEN application_name = $3 ELSE pid = $1 AND extract(epoch FROM backend_start) = $2 END`;

/**
 * A statement may rightly take minutes, so silence alone proves nothing. This asks the server, over a new connection,
 * whether it is at work for the session. Behind a pooler, any backend with the session's name counts.
 */
export function isAtWork(config: pg.ClientConfig, session: Session): Promise<boolean> {
  return ask(config, session, `SELECT ${SESSIONS_BACKENDS} AND wait_event_type IS DISTINCT FROM 'Client'`).then(
    (found) => found,
    (error: unknown) => error instanceof pg.DatabaseError && error.code === TOO_MANY_CONNECTIONS,
  );
}

/**
 * A backend does not notice that its client has gone while it waits, say for a standby. Left there, it would keep its
 * locks, and each retry would take one more of the server's connections.
 */
export async function endAbandonedWork(config: pg.ClientConfig, session: Session): Promise<void> {
  const text = session.backend
    ? `SELECT pg_terminate_backend(pid) ${SESSIONS_BACKENDS}`
    : `SELECT pg_cancel_backend(pid) ${SESSIONS_BACKENDS} AND wait_event = 'SyncRep' AND query_start < now() - interval '1s'`;
  // A server that cannot be reached is reported by whoever waited for it.
  await ask(config, session, text).catch(() => undefined);
}

async function ask(config: pg.ClientConfig, { backend, applicationName }: Session, text: string): Promise<boolean> {
  const client = new pg.Client({ ...config, application_name: 'accpl watch' }).on('error', () => undefined);
  const timer = setTimeout(() => client.connection.stream.destroy(), ASK_TIMEOUT_MS);
  client.once('end', () => clearTimeout(timer));
  try {
    await client.connect();
    return (await client.query(text, [backend?.pid, backend?.started, applicationName])).rows.length > 0;
  } finally {
    void client.end();
  }
}
