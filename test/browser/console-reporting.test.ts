import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { startReceiver } from '../support/receiver.js';
import { card, click, shows } from './browser.js';
import { rowsOf, sectionsOf, useConsole } from './console.js';

const { service, asAdmin, as, issue, request, indexed } = useConsole({
  workers: true,
  env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' },
});

it('gives a reporter the statement of its own assets, as a chart, a table and a file, and nothing else', async () => {
  for (const asset of ['film:tide', 'book:atlas'])
    await issue(`agreement for * about ${asset} with true -> true =>_p print.`);
  await request(1, 'Alice', 'book:atlas');
  await request(1, 'Bob', 'film:tide', { quantity: 4, context: { territory: 'DE' } });
  const [first, last] = await request(2, 'Alice', 'film:tide', { context: { territory: 'CA' } });
  await service().post(`/v1/licenses/${first.license.id}/refund`);
  await indexed(last.position + 1);

  const page = await as('reporter', '', { assetPrefix: 'film:', dimensions: ['context.territory'] });
  expect(await sectionsOf(page)).toEqual(['Statements']);
  expect(await page.getByRole('search').count()).toBe(0);
  await expect.poll(() => rowsOf(page)).toEqual(['film:tide 6 1 5']);
  await shows(card(page, 'Net'), '5');
  await card(page, 'Uses by day').getByRole('img').waitFor();

  expect(await page.getByLabel('Then by').innerText()).not.toContain('Agreement');
  await page.getByLabel('Then by').selectOption('context.territory');
  await click(page, 'Show');
  await expect.poll(() => rowsOf(page)).toEqual(['film:tide CA 2 1 1', 'film:tide DE 4 0 4']);
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]);
  expect(
    readFileSync(await download.path(), 'utf8')
      .trim()
      .split(/\r?\n/),
  ).toEqual(['asset,context.territory,granted,refunded,net', 'film:tide,CA,2,1,1', 'film:tide,DE,4,0,4']);

  await click(page, 'Last month');
  await shows(card(page, 'Statement'), 'No uses in this period');
  await page.goto(`${service().url}/console/#/subjects/Alice`);
  await shows(page.locator('h1'), 'Not for this key');
});

it('creates a webhook, shows its lag and last error, resumes it and deletes it', async () => {
  const receiver = await startReceiver((response) => response.writeHead(410).end());
  onTestFinished(receiver.stop);
  const page = await asAdmin('webhooks');
  await click(page, 'New webhook');
  await page.getByLabel('Address').fill(receiver.url);
  await page.getByLabel('Agreement issued').check();
  await click(page, 'Create webhook');
  const secret = await page.getByLabel('Secret').innerText();
  await click(page, 'Done');

  await issue('agreement news for Alice about news with true -> true =>_p read.');
  const webhook = card(page, receiver.url);
  await shows(webhook, 'Paused');
  await shows(webhook, 'Lag\n1 event behind');
  expect(await webhook.innerText()).toMatch(/Last error\n.*410/);

  receiver.answer = (response) => response.writeHead(204).end();
  await click(webhook, 'Resume');
  await shows(webhook, 'Up to date');
  expect(receiver.verified(secret).map(({ type }) => type)).toEqual(['AgreementIssued', 'AgreementIssued']);

  await click(webhook, 'Delete');
  await click(page, 'Delete webhook');
  await shows(page.locator('main'), 'No webhooks yet');
});
