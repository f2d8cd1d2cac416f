import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startServer } from './processes.js';

/** Time for a peer to finish the requests that were in flight. */
const PEER_SETTLE_MS = 300;

export const startCounter = (bench) =>
  startPeer(bench, 'counter', 'SELECT coalesce(sum(points), 0)::bigint AS uses FROM counters');

export async function startPeer(bench, name, usesSql) {
  const database = usesSql && (await bench.createDatabase(name.replace('-', '_')));
  const program = fileURLToPath(new URL(`peers/${name}.js`, import.meta.url));
  const server = await startServer([program], { DATABASE_URL: database?.url });
  bench.defer(server.stop);
  const peer = { url: server.url, key: 'unused', processes: { API: server } };
  if (!database) return peer;

  const stored = async () => (await database.pool.query(usesSql)).rows[0].uses;
  const settle = async () => {
    let before;
    do {
      before = await stored();
      await sleep(PEER_SETTLE_MS);
    } while (before !== (await stored()));
  };
  return { ...peer, stored, settle };
}
