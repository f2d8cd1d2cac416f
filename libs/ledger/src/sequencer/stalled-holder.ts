import { createPool } from '../database.js';
import { STALLED_HOLDER_MS } from '../head.js';

/** Under the shortest request time-out, so that a look is taken before the batch gives up. */
const CHECK_INTERVAL_MS = 900;

const END_STALLED_HOLDER = `
  SELECT pg_terminate_backend(pid) FROM pg_stat_activity JOIN ledger_head ON backend_xid = ledger_head.xmax
  WHERE wait_event IN ('ClientRead', 'ClientWrite') AND state <> 'idle in transaction'
    AND state_change < clock_timestamp() - interval '${STALLED_HOLDER_MS} milliseconds'`;

/**
 * Postgres's time-outs end a lock holder that goes quiet between statements, but not one that freezes or loses its
 * network halfway through sending a statement or reading a result. So whoever waits for the lock looks for such a
 * holder and ends its session, which rolls it back. Returns the function that stops looking.
 */
export function watchForStalledHolder(databaseUrl: string): () => void {
  const timer = setInterval(() => {
    const pool = createPool(databaseUrl, { max: 1, query_timeout: STALLED_HOLDER_MS });
    void pool
      .query(END_STALLED_HOLDER)
      // The waiting batch reports a database that is away.
      .catch(() => undefined)
      .finally(() => pool.end());
  }, CHECK_INTERVAL_MS);
  return () => clearInterval(timer);
}
