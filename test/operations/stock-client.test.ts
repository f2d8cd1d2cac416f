import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../support/index.js';

const isInstalled = spawnSync('perl', ['-MOpenAPI::Client', '-e1']).status === 0;
if (!isInstalled) console.warn("Skipped the test that needs Perl's OpenAPI::Client: it is not installed.");

it.skipIf(!isInstalled)('grants a license to a Perl client that is made from the OpenAPI document', async () => {
  const service = await startService();
  onTestFinished(service.stop);
  const env = { PATH: process.env.PATH, ACCPL_URL: service.url, ACCPL_KEY: service.adminKey };
  const { stdout } = await promisify(execFile)('perl', [join(import.meta.dirname, 'stock-client.pl')], { env });
  expect(JSON.parse(stdout)).toMatchObject([
    { status: 201, body: { version: 1 } },
    // The client's own refusal, from the document's types.
    {
      status: 400,
      body: { errors: expect.arrayContaining([expect.objectContaining({ path: '/body/prerequisite/0/limit' })]) },
    },
    { status: 201, body: { granted: true, license: { token: expect.stringMatching(/^eyJ/) } } },
    { status: 403, body: { code: 'license_refused', reason: 'limit_reached' } },
    { status: 200, body: { items: [{ used: 1, limit: 1 }] } },
    { status: 200, body: { items: ['AgreementIssued', 'LicenseGranted', 'LicenseRefused'].map((type) => ({ type })) } },
  ]);
});
