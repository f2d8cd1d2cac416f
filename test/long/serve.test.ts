import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { CLI, eventually, httpClient, removeFolder, ServiceProcess, temporaryFolder } from '../support/index.js';

const PRINT = { subject: 'Alice', action: 'print', asset: 'The Report' };

/** A process that has ended but has no parent to collect it still answers to signals, so ask for its state. */
function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

describe('accpl serve, with nothing set up', () => {
  const cwd = temporaryFolder();
  let serve: ServiceProcess;
  let adminKey: string;

  const start = async () => (serve = await ServiceProcess.start('serve', { cwd, env: { PORT: '0' } }));
  const api = () => httpClient(serve.url, adminKey);
  const postgresPid = () => parseInt(readFileSync(join(cwd, '.accpl/postgres/postmaster.pid'), 'utf8'));
  const workerPids = () => [...serve.output.matchAll(/"workerPid":(\d+)/g)].map((match) => Number(match[1]));
  const checkpointSize = async () => Number((await api().get('/v1/ledger/checkpoint')).body.split('\n')[1]);

  afterAll(async () => {
    await serve.stop();
    removeFolder(cwd);
  });

  it('prints an admin key, and commands that give a first license when pasted', async () => {
    await start();
    await eventually(() => serve.output.includes('/console'));
    adminKey = /^ {2}(accpl_\S+)$/m.exec(serve.output)![1]!;
    const commands = serve.output.match(/^ {2}(export|echo|accpl) .*$/gm)!;
    const script = [`accpl() { "$NODE" "$CLI" "$@"; }`, ...commands].join('\n');
    const printed = execFileSync('sh', ['-ec', script], {
      cwd,
      env: { NODE: process.execPath, CLI },
      encoding: 'utf8',
    });
    expect(printed).toContain('1 use left');
    expect(statSync(join(cwd, '.accpl/keys.json')).mode & 0o777).toBe(0o600);
  });

  it('starts its worker process again when that dies', async () => {
    process.kill(workerPids()[0]!, 'SIGKILL');
    expect((await api().post('/v1/licenses', { ...PRINT, subject: 'Bob' })).body.position).toBe(3);
    await eventually(async () => (await checkpointSize()) === 3);
    expect(workerPids()).toHaveLength(2);
  });

  it('takes its workers along on kill -9, and comes back with its counts and without showing the key', async () => {
    const worker = workerPids().at(-1)!;
    await serve.kill();
    await eventually(() => !isRunning(worker));
    await start();
    expect(serve.output).not.toContain('accpl_');
    expect((await api().post('/v1/licenses', PRINT)).body).toMatchObject({ granted: true, charged: { remaining: 0 } });
  });

  it('starts its Postgres again after kill -9', async () => {
    process.kill(postgresPid(), 'SIGKILL');
    await eventually(() => serve.output.includes('was started again'));
    await eventually(async () => (await api().post('/v1/licenses', PRINT)).body.reason === 'limit_reached');
  });

  it('leaves nothing running after a clean shutdown, and keeps its counts', async () => {
    const pids = [postgresPid(), ...workerPids()];
    expect(await serve.stop()).toBe(0);
    await eventually(() => !pids.some(isRunning), 5000);
    await start();
    expect((await api().post('/v1/licenses', PRINT)).body.reason).toBe('limit_reached');
  });
});
