import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Keyring } from '#ledger/signing';
import * as support from '../support/index.js';

const { createDatabase, eventually, httpClient, runCli, ServiceProcess } = support;

async function emptyInstallation(encoding?: string) {
  const database = await createDatabase(undefined, encoding);
  const folder = support.temporaryFolder();
  onTestFinished(() => database.drop().then(() => support.removeFolder(folder)));
  return { database, env: { PORT: '0', DATABASE_URL: database.url, ACCPL_DATA_DIR: folder } };
}

async function expectOneLedgerFromTwoStarts(env: Record<string, string>) {
  const apis = await Promise.all([1, 2].map(() => ServiceProcess.start('api', { env })));
  onTestFinished(async () => void (await Promise.all(apis.map((api) => api.kill()))));
  const shown = apis.flatMap((api) => api.output.match(/(?<=^ {2})accpl_\S+$/gm) ?? []);
  expect(shown).toHaveLength(1);
  for (const api of apis) {
    expect((await httpClient(api.url, shown[0]).get('/v1/keys')).body.items).toHaveLength(1);
    expect((await httpClient(api.url).get('/.well-known/jwks.json')).body.keys).toHaveLength(1);
  }
}

describe('the first start', () => {
  it('makes one admin key and one signing key when two start together', async () => {
    await expectOneLedgerFromTwoStarts((await emptyInstallation()).env);
  });

  it.skipIf(!support.hasProgram('pgbouncer'))('does so through PgBouncer too, and leaves no lock held', async () => {
    const { database, env } = await emptyInstallation();
    const bouncer = await support.startPgBouncer(database.url);
    onTestFinished(bouncer.stop);
    await expectOneLedgerFromTwoStarts({ ...env, DATABASE_URL: bouncer.url });
    const locks = `SELECT FROM pg_locks JOIN pg_database d ON d.oid = database
                   WHERE locktype = 'advisory' AND datname = current_database()`;
    expect(await database.sql(locks)).toEqual([]);
  });

  it('refuses a database that is not UTF-8', async () => {
    const { env } = await emptyInstallation('LATIN1');
    expect(await runCli(['api'], { env })).toMatchObject({ status: 2, stderr: expect.stringContaining('LATIN1') });
  });

  const home = process.env.ACCPL_POSTGRES_HOME;
  it.skipIf(!home || process.platform !== 'linux')('runs the Postgres in ACCPL_POSTGRES_HOME', async () => {
    const folder = support.temporaryFolder();
    const api = await ServiceProcess.start('api', { env: { PORT: '0', ACCPL_DATA_DIR: folder } });
    onTestFinished(() => api.stop().then(() => support.removeFolder(folder)));
    const commandLine = readFileSync(join(folder, 'postgres', 'postmaster.opts'), 'utf8');
    expect(commandLine.split(' ')[0]).toBe(realpathSync(join(home!, 'bin', 'postgres')));
  });

  it('refuses an ACCPL_POSTGRES_HOME that holds no Postgres', async () => {
    const folder = support.temporaryFolder();
    onTestFinished(() => support.removeFolder(folder));
    const result = await runCli(['migrate'], { env: { ACCPL_DATA_DIR: folder, ACCPL_POSTGRES_HOME: folder } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('ACCPL_POSTGRES_HOME must be') });
  });

  it('refuses an ACCPL_POSTGRES_HOME of another major version', async () => {
    const folder = support.temporaryFolder();
    onTestFinished(() => support.removeFolder(folder));
    chmodSync(folder, 0o755);
    mkdirSync(join(folder, 'bin'));
    writeFileSync(join(folder, 'bin/postgres'), '#!/bin/sh\necho "postgres (PostgreSQL) 15.18"', { mode: 0o755 });
    const result = await runCli(['migrate'], { env: { ACCPL_DATA_DIR: folder, ACCPL_POSTGRES_HOME: folder } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/Postgres 18 .* It has .* 15\.18/) });
  });

  it('says that it started a ledger, and where the keys are', async () => {
    const { env } = await emptyInstallation();
    expect((await runCli(['migrate'], { env })).stderr).toContain(join(env.ACCPL_DATA_DIR, 'keys.json'));
    expect((await runCli(['migrate'], { env })).stderr).toBe('');
  });

  it("leaves another ledger's last checkpoint beside the key file", async () => {
    const { env } = await emptyInstallation();
    const copies = () => readdirSync(env.ACCPL_DATA_DIR).filter((name) => /\.checkpoint(-\w+)?$/.test(name));
    const firstCopy = () => readFileSync(join(env.ACCPL_DATA_DIR, 'keys.json.checkpoint'), 'utf8');
    const workUntilCopies = async (count: number, DATABASE_URL: string) => {
      const worker = await ServiceProcess.start('worker', { env: { ...env, DATABASE_URL } });
      await eventually(() => copies().length === count).finally(() => worker.stop());
    };
    await workUntilCopies(1, env.DATABASE_URL);
    const before = firstCopy();
    await workUntilCopies(2, (await emptyInstallation()).database.url);
    expect(firstCopy()).toBe(before);
  });

  it('says that the database is away, without its password', async () => {
    const DATABASE_URL = `postgres://accpl:hunter2@127.0.0.1:${await support.freePort()}/accpl`;
    const { status, stderr } = await runCli(['migrate'], { env: { DATABASE_URL } });
    expect(status).toBe(2);
    expect(stderr).toMatch(/DATABASE_URL cannot be used: connect ECONNREFUSED/);
    expect(stderr).not.toContain('hunter2');
  });
});

describe('a later start', () => {
  let service: support.Service;
  beforeAll(async () => void (service = await support.startService({ env: { ACCPL_ORIGIN: 'example.com/a' } })));
  afterAll(() => service.stop());

  async function expectRefusal(command: string, env: Record<string, string>, message: string) {
    expect(await service.cli([command], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }

  it("refuses another ledger's key file", async () => {
    const { path } = Keyring.create(join(service.env.ACCPL_DATA_DIR!, 'other.json'));
    await expectRefusal('api', { ACCPL_KEY_FILE: path }, 'does not match this database');
    await expectRefusal('worker', { ACCPL_KEY_FILE: path }, 'does not match this database');
  });

  it('refuses to make up for a missing key file', async () => {
    const path = join(service.env.ACCPL_DATA_DIR!, 'missing.json');
    await expectRefusal('api', { ACCPL_KEY_FILE: path }, `${path} is missing`);
    expect(existsSync(path)).toBe(false);
  });

  it('refuses another origin', () =>
    expectRefusal('api', { ACCPL_ORIGIN: 'example.com/b' }, 'started as example.com/a'));

  it('names a port that is in use', () =>
    expectRefusal('api', { PORT: new URL(service.url).port }, 'the port is in use'));

  it('refuses a schema from a newer release', async () => {
    await service.sql(`INSERT INTO accpl_migrations VALUES ('9999-later')`);
    onTestFinished(async () => void (await service.sql(`DELETE FROM accpl_migrations WHERE name = '9999-later'`)));
    await expectRefusal('migrate', {}, 'newer release');
  });

  it('takes no second admin key from the settings, but recovers one on the record', async () => {
    const api = await service.startApi({ ACCPL_ADMIN_KEY: 'x'.repeat(32) });
    expect((await api.as('x'.repeat(32)).get('/v1/keys')).status).toBe(401);
    const { id, secret } = JSON.parse((await service.cli(['recover-admin', '--json'])).stdout);
    const { body } = await api.as(secret).get('/v1/ledger/events');
    expect(body.items).toMatchObject([{ type: 'ApiKeyCreated', data: { id, role: 'admin' } }]);
  });

  it('shuts down when the shell that npx started it in is gone', async () => {
    const env = { ...service.env, npm_lifecycle_script: "'accpl'" };
    const shell = spawn('sh', ['-c', '"$0" "$1" api; exit', process.execPath, support.CLI], { env });
    let output = '';
    shell.stdout.on('data', (chunk) => (output += chunk));
    await eventually(() => output.includes('is listening'));
    shell.kill('SIGTERM');
    await once(shell, 'close');
    expect(output).toContain('shutting down');
  });

  it('finishes the requests that it has accepted before it shuts down', async () => {
    await service.post('/v1/agreements', 'agreement for Alice about atlas with true -> count[9] =>_id1 print.');
    const holder = new pg.Client(service.databaseUrl);
    await holder.connect();
    await holder.query('BEGIN; SELECT FROM ledger_head FOR UPDATE');
    const answer = service.post('/v1/licenses', { subject: 'Alice', action: 'print', asset: 'atlas' });
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await eventually(async () => (await service.sql(waiting)).length > 0);

    const exited = service.process.stop();
    await eventually(() => service.process.output.includes('shutting down'));
    await holder.end();
    expect((await answer).status).toBe(201);
    expect(await exited).toBe(0);
  });
});
