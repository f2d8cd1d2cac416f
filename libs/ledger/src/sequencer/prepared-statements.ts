import type pg from 'pg';
import { prepareLock } from '../head.js';

type Query = (query: pg.QueryConfig) => Promise<pg.QueryResult>;

/** A text depends on which kinds of record a batch touches, and a rare mix is not worth its plan's memory. */
const MAX_STATEMENTS = 200;

const considered = new WeakSet<pg.ClientBase>();

/**
 * Has Postgres plan each of this connection's statements once, not once a batch. Through a pooler it changes nothing,
 * since the next transaction may run on another backend. A pooler shows itself by making up the backend's process id.
 */
export async function prepareStatementsIfDirect(client: pg.ClientBase, timeoutMs: number): Promise<void> {
  if (considered.has(client)) return;
  considered.add(client);
  const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
  if (rows[0]?.pid !== (client as unknown as { processID: number }).processID) return;
  await client.query('SET plan_cache_mode = force_generic_plan');
  await prepareLock(client, timeoutMs);

  const names = new Map<string, string>();
  const send: Query = client.query.bind(client);
  const sendNamed = (given: string | pg.QueryConfig, values?: unknown[]): Promise<pg.QueryResult> => {
    const query = typeof given === 'string' ? { text: given, values } : given;
    if (!query.values) return send(query);
    if (!names.has(query.text) && names.size < MAX_STATEMENTS) names.set(query.text, `accpl_${names.size}`);
    return send({ ...query, name: names.get(query.text) });
  };
  Object.assign(client, { query: sendNamed });
}
