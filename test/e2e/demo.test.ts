import { chmodSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, httpClient, removeFolder, runCli, ServiceProcess, temporaryFolder } from '../support/index.js';

const DAY_MS = 86_400_000;
const folder = temporaryFolder();
let demo: ServiceProcess;

const keyOf = (role: string) => new RegExp(`${role} key +(\\S+)\\n`).exec(demo.output)![1]!;
const as = (role: string) => httpClient(demo.url, keyOf(role));

beforeAll(async () => {
  chmodSync(folder, 0o1777);
  demo = await ServiceProcess.start('demo', { cwd: folder, env: { TMPDIR: folder } });
  await eventually(() => expect(demo.output).toContain('Ctrl-C'));
});
afterAll(async () => {
  await demo?.stop();
  removeFolder(folder);
});

it('prints a key for each role', async () => {
  const answers = ['Admin', 'Auditor', 'Platform', 'Reporter'].map((role) => as(role).get('/v1/keys'));
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200, 403, 403]);
});

it('has grants on each of the last fourteen days', async () => {
  for (let day = 0; day < 14; day++) {
    const [from, to] = [day + 1, day].map((days) => new Date(Date.now() - days * DAY_MS).toISOString());
    const { body } = await as('Auditor').get(`/v1/decisions?granted=true&limit=10&from=${from}&to=${to}`);
    expect(body.items).toHaveLength(10);
  }
});

it('goes on from its history: the one library copy is out, and its borrower reads', async () => {
  const ask = async (subject: string, action: string) =>
    (await as('Platform').post('/v1/licenses', { subject, action, asset: 'urn:isbn:9780000000002' })).body.reason;
  expect([await ask('Bob', 'borrow'), await ask('Dana', 'read')]).toEqual(['limit_reached', 'permitted']);
});

it('audits clean, and its export verifies', async () => {
  await eventually(async () => {
    expect((await as('Auditor').get('/v1/audits')).body.items).toMatchObject([
      { status: 'completed', result: { ok: true } },
    ]);
  });
  const options = { cwd: folder, env: { ACCPL_URL: demo.url, ACCPL_KEY: keyOf('Auditor') } };
  expect(await runCli(['export', 'copy'], options)).toMatchObject({ status: 0 });
  const { stdout } = await runCli(['verify', 'copy', '--json'], options);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, findings: [] });
});
