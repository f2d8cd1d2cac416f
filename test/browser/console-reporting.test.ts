import { readFileSync } from 'node:fs';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { shiftClock } from '../support/clock.js';
import { eventually } from '../support/index.js';
import { startReceiver } from '../support/receiver.js';
import { startWitness, witnessSetting } from '../support/witness.js';
import { card, click, EAST, shows, WEST } from './browser.js';
import { rowsOf, sectionsOf, useConsole } from './console.js';

const witness = await startWitness('witness.example');
afterAll(witness.stop);
const { service, asAdmin, as, issue, request, indexed } = useConsole({
  workers: true,
  env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true', ACCPL_WITNESSES: witnessSetting(witness), ACCPL_WITNESS_SECONDS: '1' },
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

// Last, since it moves the ledger's time on.
it('shows the witnesses, issues a statement, and gives its reporter a file that verifies', async () => {
  const key = (await service().get('/v1/ledger/key')).body.trim();
  const page = await asAdmin('overview');
  await shows(card(page, 'Witnesses'), 'Unknown key');
  witness.logKeys = [key];
  await expect
    .poll(() => rowsOf(card(page, 'Witnesses')))
    .toEqual([expect.stringMatching(/^witness.example Up to date(?!.*key)/)]);

  await shiftClock(service(), Date.parse('2100-01-20') - Date.now());
  for (const asset of ['song:1', 'talk:1']) await issue(`agreement for * about ${asset} with true -> true =>_p print.`);
  await request(2, 'Alice', 'song:1');
  await request(3, 'Alice', 'talk:1');
  await page.goto(`${service().url}/console/#/statements?from=2100-01-01&to=2100-01-31&prefix=song:`);
  await shows(card(page, 'Figures'), 'Provisional');
  expect(await page.getByRole('button', { name: 'Issue…' }).isDisabled()).toBe(true);
  await shiftClock(service(), Date.parse('2100-02-02') - Date.now());
  await page.getByLabel('Only the action').fill('print');
  await click(page, 'Show');
  await click(page, 'Issue…');
  await page.getByLabel('Also state the total').check();
  await click(page, 'Issue statement');
  const rows = ['song: 2100-01-01 to 2100-01-31 print Asset 2 5 Download file'];
  await expect.poll(() => rowsOf(card(page, 'Issued to'))).toEqual(rows);

  const rival = await service().post('/v1/statements', { from: '2100-01-01', to: '2100-01-31', assetPrefix: 'talk:' });
  const reporter = await as('reporter', '', { assetPrefix: 'song:' });
  await expect.poll(() => rowsOf(card(reporter, 'Issued to'))).toEqual(rows);
  expect(await reporter.getByRole('button', { name: 'Issue…' }).count()).toBe(0);
  await eventually(
    async () => (await service().get('/v1/ledger/witnesses')).body.witnessedThrough >= rival.body.position,
  );
  const [download] = await Promise.all([reporter.waitForEvent('download'), click(reporter, 'Download file')]);
  const verified = await service().cli(['verify', await download.path(), '--key', key, '--witness', witness.key]);
  expect(verified).toMatchObject({ status: 0, stdout: expect.stringContaining('In all: 2 net, of 5') });
});
