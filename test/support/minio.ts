import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from './eventually.js';
import { temporaryFolder } from './postgres.js';
import { freePort, hasProgram, startServer } from './programs.js';

/** For `describe.skipIf(!hasMinio())`. */
export const hasMinio = () => hasProgram('minio');

/** An S3 server on loopback with one bucket. Give all of `env` to each process, so that none looks for credentials. */
export async function startMinio() {
  const [port, folder] = [await freePort(), temporaryFolder()];
  const [user, password, endpoint] = ['accpl-test', 'accpl-test-secret', `http://127.0.0.1:${port}`];
  mkdirSync(join(folder, 'data', 'ledgers'), { recursive: true });
  const args = ['server', 'data', '--address', `127.0.0.1:${port}`, '--certs-dir', 'certs', '--quiet'];
  const stop = await startServer('minio', args, port, folder, {
    env: {
      HOME: folder,
      MINIO_ROOT_USER: user,
      MINIO_ROOT_PASSWORD: password,
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
    },
  });
  await eventually(async () => {
    if (!(await fetch(`${endpoint}/minio/health/cluster`)).ok) throw new Error('MinIO is not ready');
  });
  const env = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: user,
    AWS_SECRET_ACCESS_KEY: password,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  return { port, env, urlOf: (prefix: string) => `s3://ledgers/${prefix}`, stop };
}
