import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { S3 } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openStore, readText } from '#archive/store';
import { archiveCases, type ArchivePlace } from '../support/archive-cases.js';
import { archiveServiceCases } from '../support/archive-service-cases.js';
import { hasMinio, startMinio } from '../support/minio.js';

describe.skipIf(!hasMinio())('in S3', () => {
  let minio: Awaited<ReturnType<typeof startMinio>>;
  const bucket: ArchivePlace = {
    urlOf: (prefix) => minio.urlOf(prefix),
    async overwrite(prefix, name, Body) {
      const s3 = new S3({ forcePathStyle: true });
      const object = { Bucket: new URL(minio.urlOf(prefix)).hostname, Key: `${prefix}/${name}` };
      await (Body ? s3.putObject({ ...object, Body }) : s3.deleteObject(object));
    },
  };
  beforeAll(async () => {
    minio = await startMinio();
    // This process is a client too, and the services inherit its environment.
    for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) delete process.env[name];
    Object.assign(process.env, minio.env);
  });
  afterAll(() => minio.stop());

  describe('the parts', () => archiveCases(bucket));
  describe('a service', () => archiveServiceCases(bucket));

  it('takes neither a missing bucket nor a refusal for an empty archive', async () => {
    await expect(openStore('s3://no-such-bucket').read('head.txt')).rejects.toThrow(/head.txt.*bucket does not exist/);
    vi.stubEnv('AWS_SECRET_ACCESS_KEY', 'mistyped');
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(openStore(minio.urlOf('a')).read('head.txt')).rejects.toThrow(/head.txt.*signature/);
  });

  it('gives up on a server that falls silent, before its answer or within it', async () => {
    const silent = createServer((request, response) => {
      if (request.url?.includes('half')) response.writeHead(200, { 'content-length': 10 }).write('half');
    }).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${(silent.address() as AddressInfo).port}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    const store = openStore('s3://bucket');
    await Promise.all(
      ['none', 'half'].map((name) => expect(readText(store, name)).rejects.toThrow(`${name}: no answer in 10 seconds`)),
    );
    // It closes only once the store has let go of both connections.
    await once(silent.close(), 'close');
  });
});
