import { execFileSync } from 'node:child_process';
import { chownSync, copyFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { confirmDurable, createPool, isUnavailable, kyselyOn } from '#ledger';
import { loadSettings } from '#ledger/settings';
import { followersCaughtUp, succeed } from '../support/history.js';
import {
  createDatabase,
  eventually,
  hasProgram,
  startPgBouncer,
  startService,
  type Service,
} from '../support/index.js';
import { startPrimary } from '../support/standby.js';
import { Wire } from '../support/wire.js';

let primary: Awaited<ReturnType<typeof startPrimary>>;
const undoSteps: (() => unknown)[] = [];

beforeAll(async () => void (primary = await startPrimary()));
afterAll(async () => {
  for (const undo of undoSteps) await undo();
  await primary.stop();
});

function poolOn(url: string, options = {}) {
  const pool = createPool(url, { max: 1, ...options });
  undoSteps.unshift(() => pool.end());
  return pool;
}

async function bouncerUrl() {
  const bouncer = await startPgBouncer(primary.url);
  undoSteps.unshift(bouncer.stop);
  return bouncer.url;
}

/** The message of an error that counts as an outage. */
const outageOf = (work: Promise<unknown>) =>
  work.then(
    () => 'no error',
    (error) => (isUnavailable(error) ? error.message : error),
  );

describe('a pool', () => {
  const WAYS = hasProgram('pgbouncer') ? ['directly', 'through PgBouncer'] : ['directly'];
  const target = async (way: string) => (way === 'directly' ? primary.url : await bouncerUrl());

  async function expectRecovery(way: string, options: object, message: string) {
    const wire = await Wire.open(await target(way));
    undoSteps.unshift(() => wire.close());
    const db = kyselyOn(poolOn(wire.url, { ...options, application_name: `${way} ${message}` }));
    await sql`SELECT`.execute(db);
    wire.silence();
    expect(await outageOf(sql`SELECT`.execute(db))).toContain(message);
    expect((await eventually(() => sql`SELECT 1 AS one`.execute(db))).rows).toEqual([{ one: 1 }]);
  }

  it.concurrent.each(WAYS)('waits for a statement that is only slow, %s', async (way) => {
    expect((await poolOn(await target(way)).query('SELECT pg_sleep(8.5)')).rowCount).toBe(1);
  });

  it.concurrent.each(WAYS)('drops a silent connection even with no time-out, %s', (way) =>
    expectRecovery(way, {}, 'did not answer'),
  );

  it.concurrent('drops a connection that timed out', () =>
    expectRecovery('directly', { query_timeout: 4000 }, 'timeout'),
  );
});

it('an API and a worker whose connections go silent are not ready, and are back within a minute', async () => {
  const database = await createDatabase(primary.url);
  const wire = await Wire.open(database.url);
  const service = await startService({ workers: true, env: { DATABASE_URL: wire.url } });
  onTestFinished(() => service.stop().then(() => wire.close()));
  await succeed(service.post('/v1/agreements', 'agreement for Alice about atlas with true -> count[1] =>_p print.'));
  await succeed(service.get('/readyz'));

  wire.silence();
  const deadlineMs = Date.now() + 60_000;
  const soon = <T>(attempt: () => Promise<T>) => eventually(attempt, deadlineMs - Date.now());
  expect((await service.get('/readyz')).status).toBe(503);
  const request = { subject: 'Alice', action: 'print', asset: 'atlas' };
  await soon(() => succeed(service.post('/v1/licenses', request, { 'idempotency-key': 'once' })));
  await soon(() => succeed(service.get('/readyz')));
  await soon(() => followersCaughtUp({ ...service, sql: database.sql }));
  const { id } = await soon(() => succeed(service.post('/v1/audits')));
  await soon(async () => (await service.get(`/v1/audits/${id}`)).body.result.ok);
}, 120_000);

it('leaves no backend waiting for a standby once it has given up', async () => {
  await primary.loseStandby();
  const confirmed = outageOf(confirmDurable(poolOn(primary.url, { query_timeout: 2000 })));
  await eventually(async () => expect(await primary.waiting()).toHaveLength(1));
  expect(await confirmed).toContain('timeout');
  await eventually(async () => expect(await primary.waiting()).toEqual([]));
  await primary.regainStandby();
});

it.each(['a:5432,b:5433/accpl', 'user:secret@a,b/accpl', '/accpl?host=a,b'])(
  'gives the remedy for the hosts in %s',
  (rest) => {
    expect(() => loadSettings({ DATABASE_URL: `postgres://${rest}` })).toThrow(/one host.*HAProxy/);
  },
);

it('takes a comma in a password or a parameter', () => {
  const DATABASE_URL = 'postgres://user:a,b@host/accpl?options=-c%20search_path%3Da,b';
  expect(loadSettings({ DATABASE_URL }).databaseUrl).toBe(DATABASE_URL);
});

describe.skipIf(!hasProgram('openssl'))('a private certificate', () => {
  const file = (name: string) => join(primary.dataFolder, name);
  const connect = (parameters: string) => outageOf(poolOn(`${primary.url}?${parameters}`).query('SELECT'));

  async function installCertificate(name: string) {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=db -addext subjectAltName=${name}`;
    execFileSync('openssl', [...request.split(' '), '-keyout', file('server.key'), '-out', file('server.crt')], {
      stdio: 'ignore',
    });
    const { uid, gid } = statSync(primary.dataFolder);
    for (const made of ['server.key', 'server.crt']) chownSync(file(made), uid, gid);
    await primary.sql('ALTER SYSTEM SET ssl = on');
    await primary.sql('SELECT pg_reload_conf()');
  }

  it('is refused as an outage, with a remedy that works', async () => {
    expect(await connect('sslmode=verify-full')).toContain('Turn on ssl');
    await installCertificate('IP:127.0.0.1');
    await eventually(async () =>
      expect(await connect('sslmode=require')).toMatch(/self.signed.*sslrootcert=.*no-verify/),
    );
    expect(await connect('sslmode=no-verify')).toBe('no error');
    expect(await connect(`sslmode=require&sslrootcert=${file('server.crt')}`)).toBe('no error');
    expect(await connect(`sslrootcert=${file('absent.crt')}`)).toContain('Check sslrootcert');
  });

  it('is an outage too when it changes under a running pool', async () => {
    copyFileSync(file('server.crt'), file('ca.crt'));
    const pool = poolOn(`${primary.url}?sslrootcert=${file('ca.crt')}`, { maxUses: 1 });
    await pool.query('SELECT');
    await installCertificate('DNS:another.example');
    await eventually(async () => expect(await outageOf(pool.query('SELECT'))).toContain('sslrootcert='));
    copyFileSync(file('server.crt'), file('ca.crt'));
    expect(await outageOf(pool.query('SELECT'))).toContain('sslmode=verify-ca');
    expect(await connect(`uselibpqcompat=true&sslmode=verify-ca&sslrootcert=${file('ca.crt')}`)).toBe('no error');
  });
});

describe('an API', () => {
  let service: Service;
  const statusOf = async (path: string) => (await service.get(path)).status;
  const becomesReady = () => eventually(async () => expect(await statusOf('/readyz')).toBe(200));

  beforeAll(async () => void (service = await startService({ serverUrl: primary.url })));
  afterAll(() => service.stop());

  it('is not ready without its signing key', async () => {
    await becomesReady();
    await service.sql(`UPDATE ledger_head SET signing_kid = 'absent'`);
    expect((await service.get('/readyz')).body).toMatchObject({
      status: 503,
      detail: expect.stringContaining('signing key'),
    });
    await service.sql('UPDATE ledger_head SET signing_kid = (SELECT kid FROM signing_keys)');
    await becomesReady();
  });

  it('is not given a worker whose queue cannot run', async () => {
    await service.sql('CREATE SCHEMA bullmq; CREATE TABLE bullmq.job (theirs text)');
    expect(await service.cli(['worker'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/job queue cannot run.*REDIS_URL/),
    });
  });

  it('serves metrics, and nothing else, to a recent key while the database is away', async () => {
    expect(await statusOf('/metrics')).toBe(200);
    await primary.postgres.stop('fast');
    // Once the key has to be looked up again, that fails ahead of the route's own 400.
    await eventually(async () => expect(await statusOf('/v1/keys?limit=x')).toBe(503));
    const { status, body } = await service.get('/metrics');
    expect([status, body]).toEqual([200, expect.stringContaining('accpl_queue_length 0')]);
    expect(body).not.toMatch(/^accpl_audit_findings /m);
    expect((await service.as('x'.repeat(32)).get('/metrics')).status).toBe(503);
    expect(await statusOf('/readyz')).toBe(503);
    await primary.postgres.start();
    await becomesReady();
  });

  it('is not ready on a standby, and reads nothing from one', async () => {
    const pooled = hasProgram('pgbouncer') ? poolOn(await bouncerUrl(), { idleTimeoutMillis: 0 }) : undefined;
    await pooled?.query('SELECT');
    const signal = join(primary.dataFolder, 'standby.signal');
    await primary.postgres.stop('fast');
    writeFileSync(signal, '');
    await primary.postgres.start();
    expect([await statusOf('/readyz'), await statusOf('/v1/agreements')]).toEqual([503, 503]);
    expect(await service.cli(['migrate'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('read-only standby'),
    });
    if (pooled)
      await eventually(async () => expect(await outageOf(pooled.query('SELECT'))).toMatch(/read-write|standby/));
    await primary.postgres.stop('fast');
    rmSync(signal);
    await primary.postgres.start();
    await becomesReady();
  });
});
