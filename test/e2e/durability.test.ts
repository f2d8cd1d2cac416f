import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { commitDurably, confirmDurable, createPool, DURABLE_SETTINGS, durably, isUnavailable } from '#ledger';
import { createDatabase, eventually } from '../support/index.js';
import { startPrimary } from '../support/standby.js';

let primary: Awaited<ReturnType<typeof startPrimary>>;

beforeAll(async () => void (primary = await startPrimary()));
afterEach(() => primary.regainStandby());
afterAll(() => primary.stop());

const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => 'succeeded',
    (error) => (isUnavailable(error) ? 'unavailable' : error),
  );

describe('a commit, under a role that neither waits nor hears warnings', () => {
  let pool: ReturnType<typeof createPool>;

  beforeAll(async () => {
    const { url, sql } = await createDatabase(primary.url);
    const name = new URL(url).pathname.slice(1);
    await sql(`CREATE TABLE notes (id int PRIMARY KEY);
      ALTER DATABASE ${name} SET synchronous_commit = local; ALTER DATABASE ${name} SET client_min_messages = error`);
    pool = createPool(url, { pipeline: true });
  });
  afterAll(() => pool.end());

  async function pipelined(write: string) {
    const client = await pool.connect();
    await client.query(`BEGIN; SELECT ${DURABLE_SETTINGS}`);
    const [, committed] = [client.query(write).catch(() => undefined), commitDurably(client)];
    return committed.finally(() => client.release());
  }

  it('succeeds where no standby is asked for', async () => {
    await pipelined('INSERT INTO notes VALUES (1)');
    await durably(pool, (client) => client.query('INSERT INTO notes VALUES (2)'));
    await Promise.all([confirmDurable(pool), confirmDurable(pool)]);
    expect((await pool.query('SELECT id FROM notes ORDER BY id')).rows).toEqual([{ id: 1 }, { id: 2 }]);
  });

  it('fails where Postgres rolled back', async () => {
    expect(await failureOf(pipelined('SELECT 1 / 0'))).toBe('unavailable');
  });

  it.each([
    ['a pipelined write', () => pipelined('INSERT INTO notes VALUES (3)')],
    ['a write', () => durably(pool, (client) => client.query('INSERT INTO notes VALUES (4)'))],
    ['a read', () => durably(pool, (client) => client.query('SELECT FROM notes'))],
    ['a confirmation', () => confirmDurable(pool)],
  ])('fails %s whose wait for the standby is cancelled', async (_, work) => {
    await primary.loseStandby();
    expect(await failureOf(primary.cancellingWaits<unknown>(work()))).toBe('unavailable');
  });

  it('confirms once the standby is back, with one wait for many callers', async () => {
    await primary.loseStandby();
    const confirmed = Promise.all(Array.from({ length: 50 }, () => confirmDurable(pool)));
    await eventually(async () => expect(await primary.waiting()).toHaveLength(1));
    await primary.regainStandby();
    expect(await failureOf(confirmed)).toBe('succeeded');
  });
});
