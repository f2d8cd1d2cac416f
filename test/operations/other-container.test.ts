import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CLI, httpClient, removeFolder, runCli, ServiceProcess, temporaryFolder } from '../support/index.js';

const CONTAINER = ['--pid', '--ipc', '--fork', '--kill-child', '--mount-proc'];
const PRINT = { subject: 'Alice', action: 'print', asset: 'atlas' };
const canUnshare = spawnSync('unshare', [...CONTAINER, '--net', 'true']).status === 0;
if (!canUnshare) console.warn('Skipping the tests of a second container: they need unshare, as root.');

describe.runIf(canUnshare)("a second container on the embedded Postgres's folder", () => {
  const dataDir = temporaryFolder();
  const env = { PATH: process.env.PATH, PORT: '0', ACCPL_DATA_DIR: dataDir, ACCPL_ADMIN_KEY: 'k'.repeat(32) };
  let service: ServiceProcess;

  const api = () => httpClient(service.url, env.ACCPL_ADMIN_KEY);
  const files = () => ['keys.json', 'postgres/postmaster.pid'].map((name) => readFileSync(join(dataDir, name), 'utf8'));
  const contained = (command: string, flags = CONTAINER) =>
    spawn('unshare', [...flags, process.execPath, CLI, command], { env });

  async function expectRefused(command: string, flags?: string[]) {
    const before = files();
    const child = contained(command, flags);
    const [[status], complaint] = await Promise.all([once(child, 'close'), text(child.stderr)]);
    expect(complaint).toContain('in use from another container');
    expect([status, files()]).toEqual([2, before]);
  }

  beforeAll(async () => {
    service = await ServiceProcess.start('api', { env });
    await api().post('/v1/agreements', 'agreement for Alice about atlas with true -> count[1] =>_p print.');
    await api().post('/v1/licenses', PRINT);
  });
  afterAll(async () => {
    await service.stop();
    removeFolder(dataDir);
  });

  it('is refused while the service runs, whichever namespaces differ', async () => {
    await Promise.all([expectRefused('rotate'), expectRefused('migrate', ['--net'])]);
  });

  it('is refused while only the Postgres of a killed service runs', async () => {
    await service.kill();
    await expectRefused('serve');
  });

  it('takes over once that has stopped, and leaves nothing in the way when it is killed whole', async () => {
    expect((await runCli(['migrate'], { env })).status).toBe(0);
    const container = contained('api');
    const closed = once(container, 'close');
    expect(String(await once(container.stdout, 'data'))).toContain('accpl is listening');
    container.kill('SIGKILL');
    await closed;
    service = await ServiceProcess.start('api', { env });
    expect((await api().post('/v1/licenses', PRINT)).body.reason).toBe('limit_reached');
  });
});
