import { S3 } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, describe } from 'vitest';
import { archiveCases, type ArchivePlace } from '../support/archive-cases.js';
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
});
