import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runJob } from '../support/history.js';
import * as support from '../support/index.js';

const RECORDINGS = join(import.meta.dirname, '../stored-formats');

describe.each(readdirSync(RECORDINGS).filter((name) => name.startsWith('format-')))('what %s stored', (name) => {
  const file = (path: string) => join(RECORDINGS, name, path);
  const { adminKey, calls, next } = JSON.parse(readFileSync(file('calls.json'), 'utf8'));
  const dataDir = support.temporaryFolder();
  let database: support.TestDatabase;
  let service: support.ServiceProcess;
  const as = (key: string) => support.httpClient(service.url, key);

  beforeAll(async () => {
    database = await support.createDatabase();
    await database.sql(readFileSync(file('database.sql'), 'utf8'));
    cpSync(file(''), dataDir, { recursive: true, filter: (path) => /(format-[\w-]+|keys\.json.*)$/.test(path) });
    const env = { PORT: '0', DATABASE_URL: database.url, ACCPL_DATA_DIR: dataDir, ACCPL_ADMIN_KEY: adminKey };
    service = await support.ServiceProcess.start('serve', { env });
  });

  afterAll(async () => {
    await service?.kill();
    await database?.drop();
    support.removeFolder(dataDir);
  });

  it('gives every first answer again, down to its token, unless the license was given back', async () => {
    const givenBack = ({ license }: any) =>
      Object.entries({ refund: 'license_refunded', release: 'lease_ended' }).find(([ending]) =>
        calls.some(({ path }) => path === `/v1/licenses/${license?.id}/${ending}`),
      )?.[1];
    for (const { method, path, body, key, idempotencyKey, status, answer } of calls) {
      const headers = { 'idempotency-key': idempotencyKey };
      const repeat = {
        GET: () => as(key).get(path),
        DELETE: () => as(key).delete(path, headers),
        POST: () => as(key).post(path, body, headers),
        PUT: () => as(key).put(path, body, headers),
      }[method as 'GET'];
      const isReplaced = calls.some((call: any) => call.body?.replaces && call.body.replaces === answer.license?.id);
      const code = path === '/v1/licenses' && (isReplaced ? 'lease_ended' : givenBack(answer));
      const expected = code ? { status: 409, body: { code } } : { status, body: answer };
      expect(await repeat(), `${method} ${path}`).toMatchObject(expected);
    }
  });

  it('carries on from its counts, facts and meters, and opens its content key', async () => {
    const ask = async (request: object) => (await as(next.key).post('/v1/licenses', request)).body;
    expect([(await ask(next.print)).reason, (await ask(next.print)).reason]).toEqual(['permitted', 'limit_reached']);
    const { license } = await ask(next.play);
    expect((await as(license.token).post('/v1/clearkey', next.clearKey)).body).toEqual(next.delivered);
    for (const [request, reason] of next.later ?? []) expect((await ask(request)).reason).toBe(reason);
  });

  it.each([
    ['audits', { ok: true, findings: [] }],
    ['rebuilds', { differences: [] }],
  ] as const)('comes clean out of %s', async (kind, result) => {
    expect(await runJob(as(adminKey), kind)).toMatchObject({ status: 'completed', error: null, result });
  });

  it('has an export that verifies', async () => {
    const args = ['verify', 'events.jsonl', '--checkpoint', 'checkpoint.txt', '--key', 'key.txt'];
    expect(await support.runCli(args, { cwd: file('export') })).toMatchObject({ status: 0, stderr: '' });
  });
});
