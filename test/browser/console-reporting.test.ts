import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { startReceiver } from '../support/receiver.js';
import { card, click, EAST, shows, WEST } from './browser.js';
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

it.each([WEST, EAST])('downloads just what a statement shows, marked as provisional, in $timezoneId', async (zone) => {
  const [train, other] = [`${zone.timezoneId} Train`, `${zone.timezoneId}fall`];
  for (const asset of [train, other]) {
    await issue(`agreement for * about "${asset}" with true -> true =>_p print.`);
    await request(1, 'Alice', asset);
  }
  const page = await asAdmin('statements', zone);
  await page.getByLabel('Asset prefix').fill(`${zone.timezoneId} `);
  await shows(page.getByRole('status'), 'Not applied yet');
  expect(await page.getByRole('button', { name: 'Download CSV' }).isDisabled()).toBe(true);
  await click(page, 'This month');
  await expect.poll(() => rowsOf(page)).toEqual([`${train} 1 0 1`]);

  await request(1, 'Bob', train);
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]);
  const through = /#(\d+)/.exec(await card(page, 'Figures').innerText())?.[1];
  expect(download.suggestedFilename()).toMatch(
    new RegExp(`^usage-.{7}-01-to-.{10}-provisional-through-${through}.csv$`),
  );
  expect(readFileSync(await download.path(), 'utf8')).toContain(`${train},1,0,1`);
  await click(page, 'Show');
  await expect.poll(() => rowsOf(page)).toEqual([`${train} 2 0 2`]);
});

it.each([WEST, EAST])('calls no statement final whose days are no period, in $timezoneId', async (zone) => {
  const page = await asAdmin('statements?from=2020-01-02&to=2020-01-01', zone);
  await shows(page.getByRole('alert'), '“Last day” must not be before “First day”');
  await page.getByLabel('First day').fill('0020-01-01');
  expect(await page.locator('input:invalid').count()).toBe(1);
  await page.goto(page.url().replace('from=2020', 'from=0020'));
  await shows(page.getByRole('alert'), 'with a year of four digits');
  expect(await card(page, 'Figures').count()).toBe(0);

  await page.getByLabel('First day').fill('2020-01-01');
  await click(page, 'Show');
  await shows(card(page, 'Figures'), 'Final');
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]);
  expect(download.suggestedFilename()).toBe('usage-2020-01-01-to-2020-01-01.csv');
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
