import { eventually } from './eventually.js';
import type { Service } from './service.js';

const OTHERS = `pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;

/** A session reports what it has read when it ends, so they are all ended. The service connects again. */
async function rowsReadSoFar(service: Service): Promise<number> {
  await eventually(async () => (await service.sql(`SELECT pg_terminate_backend(pid) FROM ${OTHERS}`)).length === 0);
  const [{ rows }] = await service.sql(`SELECT (SELECT sum(seq_tup_read) FROM pg_stat_user_tables)
    + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes) AS rows`);
  return Number(rows);
}

/** What `work` gives, and how many rows and index entries Postgres read meanwhile. No worker may be running. */
export async function withRowsRead<Result>(service: Service, work: () => Promise<Result>) {
  const before = await rowsReadSoFar(service);
  const result = await work();
  const rows = (await rowsReadSoFar(service)) - before;
  return { result, rows };
}
