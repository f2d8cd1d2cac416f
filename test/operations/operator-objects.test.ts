import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { createPool } from '#ledger';
import { finishedJob, followersCaughtUp, recordVariedHistory, runJob, startJob } from '../support/history.js';
import { eventually, startService, type Service } from '../support/index.js';

const reader = `"Read only ${randomBytes(4).toString('hex')}"`;
let service: Service;
const rebuild = () => runJob(service, 'rebuilds');
const asReader = (statement: string) => service.sql(`SET ROLE ${reader}; ${statement}`);
const tableId = () => service.sql(`SELECT 'projection.usage'::regclass::oid`);

beforeAll(async () => {
  service = await startService({ workers: true });
  await service.sql(`CREATE ROLE ${reader}`);
  await recordVariedHistory(service);
  await followersCaughtUp(service);
});

afterAll(async () => {
  await service.sql(`DROP OWNED BY ${reader}; DROP ROLE ${reader}`);
  await service.stop();
});

it('a rebuild keeps every grant, and adds none', async () => {
  await service.sql(`GRANT USAGE ON SCHEMA projection TO ${reader};
    GRANT SELECT ON projection.usage TO ${reader} WITH GRANT OPTION;
    GRANT SELECT (id) ON projection.agreements TO ${reader};
    GRANT SELECT ON projection.decisions TO PUBLIC;
    ALTER DEFAULT PRIVILEGES IN SCHEMA projection GRANT SELECT ON TABLES TO ${reader}`);
  const before = await tableId();
  expect(await rebuild()).toMatchObject({ status: 'completed' });
  expect(await tableId()).not.toEqual(before);

  await asReader('TABLE projection.usage; TABLE projection.decisions; SELECT id FROM projection.agreements');
  await asReader('GRANT SELECT ON projection.usage TO PUBLIC');
  expect(await service.sql(`SELECT has_table_privilege('public', 'projection.usage', 'SELECT') AS has`)).toEqual([
    { has: true },
  ]);
  for (const table of ['agreements', 'payments']) {
    await expect(asReader(`TABLE projection.${table}`)).rejects.toThrow('permission denied');
  }
  await service.sql('CREATE TABLE projection.later ()');
  await asReader('TABLE projection.later').finally(() => service.sql('DROP TABLE projection.later'));
});

it('a rebuild names all that it would drop, and changes nothing', async () => {
  const objects = {
    'view our_usage': 'CREATE VIEW our_usage AS TABLE projection.usage',
    'materialized view our_totals': 'CREATE MATERIALIZED VIEW our_totals AS SELECT count(*) FROM projection.decisions',
    'table projection.our_notes': 'CREATE TABLE projection.our_notes ()',
    'index projection.our_index': 'CREATE INDEX our_index ON projection.usage (subject)',
    'constraint our_key': 'CREATE TABLE ours (id text COLLATE "C" CONSTRAINT our_key REFERENCES projection.agreements)',
    'function our_rows()': `CREATE FUNCTION our_rows() RETURNS SETOF projection.usage LANGUAGE sql AS 'TABLE projection.usage'`,
    'policy our_policy': 'CREATE POLICY our_policy ON projection.payments USING (true)',
    'publication our_feed': 'CREATE PUBLICATION our_feed FOR TABLE projection.usage',
  };
  await service.sql(Object.values(objects).join(';'));
  const before = await tableId();
  const { status, error } = await rebuild();
  expect(status).toBe('failed');
  for (const name of Object.keys(objects)) expect(error).toContain(name);
  expect(await tableId()).toEqual(before);

  await service.sql(`DROP VIEW our_usage; DROP MATERIALIZED VIEW our_totals; DROP TABLE projection.our_notes, ours;
    DROP INDEX projection.our_index; DROP FUNCTION our_rows; DROP POLICY our_policy ON projection.payments;
    DROP PUBLICATION our_feed`);
  expect(await rebuild()).toMatchObject({ status: 'completed', result: { differences: [] } });
});

it('a rebuild refuses a view that was made while it ran', async () => {
  const pool = createPool(service.databaseUrl);
  const holder = await pool.connect();
  onTestFinished(() => (holder.release(), pool.end()));
  // The rebuild stops at its comparison with this table, which comes after its first look.
  await holder.query('BEGIN; LOCK projection.attributions');
  const job = await startJob(service, 'rebuilds');
  const waiters = `SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE relation = 'projection.attributions'::regclass AND NOT granted AND application_name LIKE 'accpl %' || $1 || '%'`;
  await eventually(async () => (await service.sql(waiters, [job.split('/').at(-1)])).length > 0);
  await holder.query('CREATE VIEW late AS TABLE projection.usage; COMMIT');
  expect(await finishedJob(service, job)).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('view late'),
  });
  expect(await service.sql('TABLE late')).not.toEqual([]);
});
