import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createPool } from '#ledger';
import { followersCaughtUp, recordVariedHistory, runJob, succeed } from '../support/history.js';
import { createDatabase, hasProgram, startPgBouncer, startService } from '../support/index.js';

const ODD_SETTINGS = {
  DateStyle: 'SQL, DMY',
  TimeZone: 'Asia/Kathmandu',
  IntervalStyle: 'sql_standard',
  default_transaction_isolation: 'serializable',
  default_transaction_read_only: 'on',
  search_path: 'nowhere',
  bytea_output: 'escape',
  standard_conforming_strings: 'off',
  array_nulls: 'off',
  extra_float_digits: '-10',
  client_encoding: 'LATIN1',
  client_min_messages: 'error',
  synchronous_commit: 'off',
  statement_timeout: '200',
  lock_timeout: '1',
  idle_in_transaction_session_timeout: '100',
};

async function databaseWith(settings: object) {
  const database = await createDatabase();
  onTestFinished(database.drop);
  const name = new URL(database.url).pathname.slice(1);
  const alter = (changes: object) =>
    database.sql(
      Object.entries(changes)
        .map(([key, value]) => `ALTER DATABASE ${name} SET ${key} = '${value}';`)
        .join(''),
    );
  if (Object.keys(settings).length > 0) await alter(settings);
  return { ...database, alter };
}

describe.for(['directly', 'through PgBouncer'])('under odd settings, %s', (way) => {
  const skip = way !== 'directly' && !hasProgram('pgbouncer');

  async function reach(url: string) {
    if (way === 'directly') return `${url}?options=-c%20statement_timeout%3D60000`;
    const bouncer = await startPgBouncer(url);
    onTestFinished(bouncer.stop);
    return bouncer.url;
  }

  it('a statement means the same, alone and in a transaction', { skip }, async () => {
    const pool = createPool(await reach((await databaseWith(ODD_SETTINGS)).url), { max: 1 });
    onTestFinished(() => pool.end());
    const text = `SELECT pg_sleep(0.3)::text AS slept, '2020-01-02 03:04Z'::timestamptz AS time, 'é\\n' AS text, $1::text[] AS cells,
      1 / 3::float8 AS third, current_setting('transaction_isolation') AS isolation, current_setting('synchronous_commit') AS waits`;
    const row = {
      slept: '',
      time: new Date('2020-01-02T03:04Z'),
      text: 'é\\n',
      cells: [null],
      third: 1 / 3,
      waits: 'on',
    };
    expect((await pool.query(text, [[null]])).rows).toEqual([{ ...row, isolation: 'read committed' }]);

    const client = await pool.connect();
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
    await client.query('CREATE TABLE notes ()');
    expect((await client.query(text, [[null]])).rows).toEqual([{ ...row, isolation: 'repeatable read' }]);
    await client.query('ROLLBACK').finally(() => client.release());
    expect((await pool.query(`SELECT to_regclass('notes') AS notes`)).rows).toEqual([{ notes: null }]);
  });

  it('a service starts, decides, signs and runs jobs', { skip }, async () => {
    const database = await databaseWith(ODD_SETTINGS);
    const service = await startService({ workers: true, env: { DATABASE_URL: await reach(database.url) } });
    onTestFinished(service.stop);
    await recordVariedHistory(service);
    const [{ createdAt }] = (await service.get('/v1/keys')).body.items;
    expect(Math.abs(Date.parse(createdAt) - Date.now())).toBeLessThan(600_000);
    const pool = createPool(database.url);
    onTestFinished(() => pool.end());
    const events = await followersCaughtUp({ ...service, sql: async (text) => (await pool.query(text)).rows });
    expect(await runJob(service, 'audits')).toMatchObject({ result: { ok: true, events } });
    expect(await runJob(service, 'rebuilds')).toMatchObject({ result: { differences: [] } });
  });
});

it('plans no parallel hash join, whose table in shared memory would overflow a container’s /dev/shm', async () => {
  const database = await databaseWith({
    parallel_setup_cost: 0,
    parallel_tuple_cost: 0,
    min_parallel_table_scan_size: 0,
  });
  await database.sql('CREATE TABLE numbers AS SELECT generate_series(1, 20000) AS number; ANALYZE numbers');
  const explain = 'EXPLAIN SELECT count(*) FROM numbers expected JOIN numbers live USING (number)';
  const [plain, pool] = [new pg.Pool({ connectionString: database.url }), createPool(database.url)];
  const plans = await Promise.all([plain, pool].map((each) => each.query(explain).finally(() => each.end())));
  expect(plans.map(({ rows }) => JSON.stringify(rows).includes('Parallel Hash'))).toEqual([true, false]);
});

it('finds the tables where an earlier search_path put them', async () => {
  const database = await databaseWith({ search_path: 'Our Ledger' });
  await database.sql('CREATE SCHEMA "Our Ledger"');
  const schemaOfNewPool = async () => {
    const pool = createPool(database.url);
    const text = 'CREATE TABLE IF NOT EXISTS accpl_migrations ()';
    await pool.query(text).finally(() => pool.end());
    return database.sql(`SELECT schemaname FROM pg_tables WHERE tablename = 'accpl_migrations'`);
  };
  expect(await schemaOfNewPool()).toEqual([{ schemaname: 'Our Ledger' }]);
  await database.alter({ search_path: 'public' });
  expect(await schemaOfNewPool()).toEqual([{ schemaname: 'Our Ledger' }]);
});

it('searches, audits and rebuilds under a publication of all tables, as change data capture makes', async () => {
  const database = await databaseWith({});
  await database.sql('CREATE PUBLICATION everything FOR ALL TABLES');
  const service = await startService({ workers: true, env: { DATABASE_URL: database.url } });
  onTestFinished(service.stop);
  const caughtUp = () => followersCaughtUp({ ...service, sql: database.sql });
  const prerequisite = 'and[lease[PT1H], atOnce[1], quota[9], distinct[2 subject]]';
  await succeed(service.post('/v1/agreements', `agreement for * about show with true -> ${prerequisite} =>_p play.`));
  async function replaceAndRefund() {
    const request = { subject: 'Alice', action: 'play', asset: 'show' };
    const first = await succeed(service.post('/v1/licenses', request));
    const second = await succeed(service.post('/v1/licenses', { ...request, replaces: first.license.id }));
    await succeed(service.post(`/v1/licenses/${second.license.id}/refund`));
  }

  await recordVariedHistory(service);
  await replaceAndRefund();
  await caughtUp();
  expect(await runJob(service, 'rebuilds')).toMatchObject({ result: { differences: [] } });
  await replaceAndRefund();
  const events = await caughtUp();
  expect((await service.get('/v1/decisions?asset=show')).body.items).toHaveLength(4);
  expect(await runJob(service, 'audits')).toMatchObject({ result: { ok: true, events } });

  // Postgres refuses to update or delete in a published table whose rows it cannot name.
  const nameless = await database.sql(`SELECT relname FROM pg_publication_tables JOIN pg_class c
    ON c.oid = format('%I.%I', schemaname, tablename)::regclass AND schemaname NOT LIKE 'accpl\\_scratch%'
    WHERE relreplident = 'd' AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = c.oid AND indisprimary)`);
  expect(nameless).toEqual([]);
});
