import { describe, expect, it } from 'vitest';
import { eventually } from '../support/index.js';
import { card, click, shows, signIn } from './browser.js';
import { rowsOf, sectionsOf, useConsole } from './console.js';

const { service, open, asAdmin, as, issue, join } = useConsole({ workers: false });

describe('keys and roles', () => {
  it('creates a key that works until it is revoked, which signs its user out', async () => {
    const page = await asAdmin('keys');
    await click(page, 'New key');
    await page.getByLabel('Name').fill('visitor');
    await page.getByLabel('Role').selectOption('auditor');
    await click(page, 'Create key');
    const secret = await page.getByLabel('Secret').innerText();
    await click(page, 'Done');
    const visitor = await open(service().url, secret, 'keys');

    await click(page, 'Revoke visitor');
    await click(page, 'Revoke key');
    await eventually(async () => (await service().as(secret).get('/v1/me')).status === 401);
    await click(visitor, 'Audits');
    await shows(visitor.getByRole('alert'), 'unknown, or has been revoked');
    await signIn(visitor, service().adminKey);
    await shows(visitor.locator('h1'), 'Audits');
  });

  it('creates keys with scopes, and lists them newest first', async () => {
    const page = await asAdmin('keys');
    await click(page, 'New key');
    await page.getByLabel('Name').fill('checkout');
    await page.getByLabel('Asset prefix').fill('film:');
    await page.getByLabel('May list all').check();
    await page.getByLabel('May issue agreements').check();
    await page.getByLabel('Collections that it may sell').fill('films');
    await page.getByLabel('Groups that it may change').fill('premium\n\n gold, yearly ');
    await page.getByLabel('Collections that it may change').fill('shorts');
    await click(page, 'Create key');
    expect(
      (
        await service()
          .as(await page.getByLabel('Secret').innerText())
          .get('/v1/me')
      ).body,
    ).toMatchObject({
      assetPrefix: 'film:',
      facts: false,
      issue: true,
      entitlements: true,
      sells: ['films'],
      groups: ['premium', 'gold, yearly'],
      collections: ['shorts'],
    });
    await click(page, 'Done');

    await click(page, 'New key');
    await page.getByLabel('Name').fill('studio');
    await page.getByLabel('Role').selectOption('reporter');
    await page.getByLabel('May also group by').fill('context.territory');
    await click(page, 'Create key');
    await click(page, 'Done');
    await expect
      .poll(async () => (await rowsOf(page)).slice(0, 2))
      .toEqual([
        expect.stringMatching(/^studio reporter .*Reports by context.territory/),
        expect.stringMatching(/^checkout platform .*Issues agreements Sells collections films Changes groups premium/),
      ]);
  });

  it('lets an auditor read everything and check a request, and offers nothing that changes the ledger', async () => {
    await issue('agreement diary for group[family] about diary with true -> lease[PT1H] =>_p read.');
    await join('groups/family', 'Alice');
    const { position } = (await service().post('/v1/licenses', { subject: 'Alice', action: 'read', asset: 'diary' }))
      .body;
    const page = await as('auditor', 'request?subject=Alice&action=read&asset=diary');
    expect(await sectionsOf(page)).toEqual([
      'Overview',
      'Agreements',
      'Members',
      'Decisions',
      'Statements',
      'Request',
      'Audits',
      'Settings',
    ]);
    await click(page, 'Check');
    await shows(card(page, 'Answer'), 'Would be granted');
    expect(await page.locator('main button').allInnerTexts()).toEqual(['Check']);

    for (const [route, text, ...buttons] of [
      ['agreements/diary', 'Open leases'],
      ['subjects/Alice', 'family', 'Check'],
      ['assets/diary', 'No key is stored'],
      ['groups/family', 'Alice', 'Find'],
      [`decisions/${position}`, 'Token expires'],
      ['rebuilds', 'No rebuilds yet'],
      ['keys', 'All assets'],
      ['webhooks', 'No webhooks yet'],
      ['editor', 'Not for this key'],
    ]) {
      await page.goto(`${service().url}/console/#/${route}`);
      await shows(page.locator('main'), text);
      await expect.poll(() => page.getByRole('status', { name: 'Loading' }).count()).toBe(0);
      expect(await page.locator('main button, main [role=alert], main a.primary').allInnerTexts(), route).toEqual(
        buttons,
      );
    }
  });

  it('gives a platform its requests alone, and counts one use where an answer was lost', async () => {
    await issue('agreement manual for Dana about manual with true -> count[5] =>_p print.');
    const page = await as('platform');
    expect(await sectionsOf(page)).toEqual(['Request']);
    await page.getByLabel('Subject').fill('Dana');
    await page.getByLabel('Action').fill('print');
    await page.getByLabel('Asset').fill('manual');
    await click(page, 'Check');
    await shows(card(page, 'Answer'), 'Would be granted');

    await page.route('**/v1/licenses', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await click(page, 'Request license');
    await shows(page.getByRole('alert'), 'did not answer');
    await click(page, 'Request license');
    await shows(card(page, 'Answer'), '4 uses left');
    await click(page, 'Refund');
    await click(page, 'Refund license');
    await shows(card(page, 'License'), 'Refunded');
    expect((await service().get('/v1/agreements/manual/usage')).body.items).toEqual([]);
  });
});
