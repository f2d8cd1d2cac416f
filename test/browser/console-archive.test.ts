import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { eventually, removeFolder, temporaryFolder } from '../support/index.js';
import { card, PHONE, shows } from './browser.js';
import { useConsole } from './console.js';

const root = temporaryFolder();
afterAll(() => removeFolder(root));
const [folder, away] = [join(root, 'archive'), join(root, 'away')];
const env = { ACCPL_ARCHIVE_URL: pathToFileURL(folder).href, ACCPL_ARCHIVE_SEGMENT_EVENTS: '256' };
const { service, as, issue, request } = useConsole({ workers: true, env });

it('shows how far the archive has got, and an error for as long as it lasts', async () => {
  await issue('agreement novel for Carol about novel with true -> true =>_p print.');
  await request(300, 'Carol', 'novel');
  await eventually(async () => (await service().get('/v1/ledger/archive')).body.archivedThrough === 256);
  const page = await as('auditor', 'overview', {}, PHONE);
  const archive = card(page, 'Archive');
  await shows(archive, 'Events 1 to 256');

  renameSync(folder, away);
  await request(300, 'Carol', 'novel');
  await shows(archive, 'The archive failed on events/0000000000000001.jsonl.gz');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);

  renameSync(away, folder);
  await shows(archive, 'Events 1 to 512');
  await expect.poll(() => archive.getByRole('alert').count()).toBe(0);
});
