import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { succeed } from '../support/history.js';
import * as support from '../support/index.js';
import { query } from '../support/postgres.js';

describe.skipIf(!support.hasProgram('pgbouncer'))('two APIs behind PgBouncer, which hides a restore from them', () => {
  const undoSteps: (() => unknown)[] = [];
  let database: support.TestDatabase;
  let backup: support.TestDatabase;
  let first: support.Service;
  let second: support.HttpClient;

  beforeAll(async () => {
    [database, backup] = await Promise.all([support.createDatabase(), support.createDatabase()]);
    const bouncer = await support.startPgBouncer(database.url);
    undoSteps.push(bouncer.stop, database.drop, backup.drop);
    first = await support.startService({ env: { DATABASE_URL: bouncer.url } });
    undoSteps.unshift(first.stop);
    second = await first.startApi();
  });
  afterAll(async () => {
    for (const undo of undoSteps) await undo();
  });

  async function copy(from: support.TestDatabase, to: support.TestDatabase) {
    const [source, target] = [from, to].map(({ url }) => new URL(url).pathname.slice(1));
    const server = new URL('/postgres', from.url).href;
    await query(server, `DROP DATABASE ${target} WITH (FORCE)`);
    // An API may connect again between the two.
    await support.eventually(async () => {
      await query(server, 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [source]);
      await query(server, `CREATE DATABASE ${target} TEMPLATE ${source}`);
    });
    // A pooler that found the database gone waits before it tries again.
    await support.eventually(async () => (await second.get('/readyz')).status === 200);
  }

  const counters = () => database.sql('SELECT position, batch, catalog_version FROM ledger_head');
  const print = (asset: string) => ({ subject: 'Alice', action: 'print', asset });
  const issue = (id: string) =>
    succeed(first.post('/v1/agreements', `agreement ${id} for Alice about ${id} with true -> count[9] =>_p print.`));

  it.each([0, 1])('keep nothing of the lost history once the new one is as long, and %i more', async (more) => {
    const [revoked, lost] = [`revoked${more}`, `lost${more}`];
    const answers = async () => {
      const reasons = [];
      for (const path of ['/v1/licenses', '/v1/check']) {
        for (const asset of [revoked, lost]) reasons.push((await first.post(path, print(asset))).body.reason);
      }
      return reasons;
    };
    await issue(revoked);
    await copy(database, backup);
    await issue(lost);
    expect(await answers()).toEqual(Array(4).fill('permitted'));
    const before = await counters();

    await copy(backup, database);
    await succeed(second.post(`/v1/agreements/${revoked}/revoke`));
    const appendAnother = () => second.post('/v1/licenses', print('other'));
    await appendAnother();
    await appendAnother();
    expect(await counters()).toEqual(before);
    if (more) await appendAnother();
    expect(await answers()).toEqual(Array(4).fill('no_agreement'));
  });
});
