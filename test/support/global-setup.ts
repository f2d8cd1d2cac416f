import { startPostgres } from './postgres.js';

/** One Postgres for the whole run. These tests kill processes but never the machine, so nothing needs fsync. */
export default async function setup() {
  const postgres = await startPostgres({ fsync: 'off' });
  process.env.TEST_DATABASE_URL = postgres.url;
  return postgres.stop;
}
