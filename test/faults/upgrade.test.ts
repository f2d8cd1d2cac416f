import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { EmbeddedPostgres } from '#embedded-postgres';
import { finishedJob, followersCaughtUp, runJob, startJob, succeed } from '../support/history.js';
import * as support from '../support/index.js';

const FIRST_RELEASE = '7d09557';
const ROOT = join(import.meta.dirname, '../..');
const isInHistory = spawnSync('git', ['cat-file', '-e', FIRST_RELEASE], { cwd: ROOT }).status === 0;

function buildFirstRelease(folder: string) {
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), FIRST_RELEASE], { cwd: ROOT });
  execFileSync('tar', ['xf', 'source.tar'], { cwd: folder });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--declaration', 'false'];
  execFileSync(process.execPath, tsc, { cwd: folder });
  return join(folder, 'dist/apps/cli/src/main.js');
}

describe.skipIf(!isInHistory)("the first release's API and worker, still running after the migration", () => {
  const undoSteps: (() => unknown)[] = [];
  const play = { subject: 'Alice', action: 'play', asset: 'show' };
  const kid = 'a'.repeat(32);
  const keyRequest = { kids: [Buffer.from(kid, 'hex').toString('base64url')], type: 'temporary' };
  let old: support.Service;
  let token: string;
  let serverLog: string;

  function folder() {
    const made = support.temporaryFolder();
    undoSteps.unshift(() => support.removeFolder(made));
    return made;
  }

  async function startCurrent(command: 'api' | 'worker') {
    const started = await support.ServiceProcess.start(command, { env: old.env });
    undoSteps.unshift(() => started.kill());
    return support.httpClient(started.url, old.adminKey);
  }

  beforeAll(async () => {
    const dataFolder = folder();
    serverLog = join(dataFolder, 'postgres/server.log');
    const postgres = await EmbeddedPostgres.open(dataFolder);
    undoSteps.unshift(() => postgres.close());
    old = await support.startService({ serverUrl: postgres.url, workers: true, cli: buildFirstRelease(folder()) });
    undoSteps.unshift(old.stop);
    await succeed(old.post('/v1/agreements', 'agreement for Alice about show with true -> count[2] =>_p play.'));
    await succeed(old.put(`/v1/assets/show/content-keys/${kid}`, { key: 'b'.repeat(32) }));
    token = (await succeed(old.post('/v1/licenses', play, { 'idempotency-key': 'before' }))).license.token;
    await succeed(old.as(token).post('/v1/clearkey', keyRequest));
    await followersCaughtUp(old);
    // An operator's view must neither stop the migration nor be lost in it.
    await old.sql('CREATE VIEW our_agreements AS TABLE projection.agreements');
    expect(await support.runCli(['migrate'], { env: old.env })).toMatchObject({ status: 0 });
    await old.sql('DROP VIEW our_agreements');
  }, 240_000);

  afterAll(async () => {
    for (const undo of undoSteps) await undo();
  });

  it('decide, record and deliver nothing', async () => {
    const before = await old.sql('SELECT count(*) FROM events');
    const responses = [
      await old.post('/v1/licenses', play),
      await old.post('/v1/licenses', play, { 'idempotency-key': 'before' }),
      ...(await old.post('/v1/licenses/batch', { requests: [play] })).body.items,
      await old.post('/v1/check', play),
      await old.post('/v1/keys', { name: 'another', role: 'admin' }),
      await old.as(token).post('/v1/clearkey', keyRequest),
    ];
    expect(responses.map(({ status }) => status)).toEqual(Array(6).fill(500));
    expect(await old.sql('SELECT count(*) FROM events')).toEqual(before);
  });

  it('cannot be started again', async () => {
    expect(await old.cli(['api'])).toMatchObject({ status: 2, stderr: expect.stringContaining('newer release') });
  });

  it('leave the index and the jobs to the new processes, which carry on from the same counts', async () => {
    const api = await startCurrent('api');
    const ask = async () => (await api.post('/v1/licenses', play)).body.reason;
    expect([await ask(), await ask()]).toEqual(['permitted', 'limit_reached']);
    const rebuild = await startJob(api, 'rebuilds');
    for (const fence of ['indexed_by_a_current_release', 'claimed_by_a_current_release']) {
      await support.eventually(() => readFileSync(serverLog, 'utf8').includes(`violates check constraint "${fence}"`));
    }
    expect((await api.get(rebuild)).body.status).toBe('queued');

    await old.process.stop();
    await startCurrent('worker');
    expect(await finishedJob(api, rebuild)).toMatchObject({ status: 'completed', result: { differences: [] } });
    const events = await followersCaughtUp(old);
    expect(await runJob(api, 'audits')).toMatchObject({ result: { ok: true, events } });
  });
});
