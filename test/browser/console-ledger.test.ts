import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { card, click, PHONE, shows } from './browser.js';
import { useConsole } from './console.js';

const { service, open, asAdmin, as, issue, join, newKey, request } = useConsole();

describe('decisions', () => {
  it('are found, paged, downloaded, explained and proved, under links that can be shared', async () => {
    await issue('agreement novel for Carol about novel with true -> count[2] =>_p print.');
    const decisions = await request(30, 'Carol', 'novel');
    const page = await asAdmin('decisions');
    await page.getByLabel('Subject').fill('Carol');
    await page.getByLabel('Outcome').selectOption('Refused');
    await click(page, 'Filter');
    await page.waitForURL(/granted=false/);
    const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]);
    expect(readFileSync(await download.path(), 'utf8').match(/Carol/g)).toHaveLength(28);
    await click(page, 'Next page');
    await expect.poll(() => page.locator('tbody tr').count()).toBe(3);

    const colleague = await as('auditor', page.url().split('#/')[1]);
    await click(colleague, `#${decisions[2].position}`);
    await shows(card(colleague, 'Constraints'), 'count[2] 2 of 2 used');
    await shows(card(colleague, 'Constraints'), 'Replay matches');
    await shows(card(colleague, 'Inclusion proof'), 'Verified in this browser');
  });

  it('show markup in names as text, and fit a phone, on every screen', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const id = `${name}/50%#?${'w'.repeat(200)}`;
    await issue(`agreement "${id}" for "${name}" about "${name}" with true -> count[1] =>_"${name}" print.`);
    const [, { position: refused }] = await request(2, name, name);
    const path = encodeURIComponent(name);
    await join(`groups/${path}`, name);
    await join(`collections/${path}`, name);
    await newKey(name, 'platform');
    const page = await asAdmin('', PHONE);
    const agreement = encodeURIComponent(id);
    for (const route of [
      'overview',
      'agreements',
      `agreements/${agreement}`,
      `editor/${agreement}`,
      'decisions',
      `decisions/${refused}`,
      'keys',
      'groups',
      'collections',
      'statements',
      `search?q=${path}`,
      ...['subjects', 'assets', 'groups', 'collections'].map((kind) => `${kind}/${path}`),
    ]) {
      await page.goto(`${service().url}/console/#/${route}`);
      await page.reload();
      await shows(page.locator('main'), name);
      await expect.poll(() => page.getByRole('status', { name: 'Loading' }).count()).toBe(0);
      expect(await page.locator('img[src="x"]').count(), route).toBe(0);
      expect(await page.evaluate('document.documentElement.scrollWidth'), route).toBe(PHONE.viewport.width);
    }
  });

  it('say when the service does not answer, and load again on request', async () => {
    const page = await asAdmin('keys');
    await page.route('**/v1/decisions*', (route) => route.abort(), { times: 1 });
    await page.goto(`${service().url}/console/#/decisions?subject=nobody`);
    await shows(page.getByRole('alert'), 'The service did not answer');
    await click(page, 'Try again');
    await shows(page.locator('main'), 'No decisions match');
  });
});

describe('the page', () => {
  it('cannot turn a string into markup, or take an inline style', async () => {
    const page = await open(service().url, undefined);
    await expect(page.evaluate(`document.body.innerHTML = '<b>x</b>'`)).rejects.toThrow('TrustedHTML');
    await page.evaluate(`document.body.setAttribute('style', 'color: red')`);
    await expect
      .poll(() => page.incidents)
      .toEqual(['violation: require-trusted-types-for', 'violation: style-src-attr']);
    page.incidents.length = 0;
  });

  it("follows the system's theme until the user chooses another", async () => {
    const page = await asAdmin('audits', { colorScheme: 'dark' });
    const scheme = () => page.evaluate('getComputedStyle(document.body).colorScheme');
    expect(await scheme()).toBe('dark');
    await click(page, 'Use the light theme');
    await page.reload();
    expect(await scheme()).toBe('light');
  });
});

// Last, because it leaves the ledger damaged.
describe('audits and rebuilds', () => {
  it('lead to no event from a count that is wrong in its table alone', async () => {
    await issue('agreement tally for Erin about tally with true -> true =>_p print.');
    await request(1, 'Erin', 'tally');
    await service().sql(`UPDATE projection.usage SET count = 9 WHERE agreement = 'tally'`);
    const page = await asAdmin('rebuilds');
    await click(page, 'Start rebuild');
    await shows(card(page, 'Repaired: usage'), 'count 9');
    expect(await card(page, 'Repaired: usage').getByRole('link').count()).toBe(0);
  });

  it('run from the console, and a finding leads to the forged event, whose proof fails', async () => {
    await issue('agreement deed for Erin about deed with true -> count[1] =>_p print.');
    const [, { position: refused }] = await request(2, 'Erin', 'deed');
    const page = await asAdmin('rebuilds');
    // The job's page outlasts a poll that fails.
    await page.route('**/v1/rebuilds/*', (route) => route.abort(), { times: 1 });
    await click(page, 'Start rebuild');
    await shows(page.locator('main'), 'The rebuilt state equals the one that it replaced');
    await click(page, 'Audits');
    await click(page, 'Start audit');
    await shows(page.locator('main'), 'The audit found nothing wrong');
    await click(page, 'Overview');
    await shows(card(page, 'Last audit'), 'Passed');
    await shows(card(page, 'Newest checkpoint'), 'Signature verified');
    await shows(card(page, 'Reasons for refusal'), 'Limit reached');

    await service().sql(`ALTER TABLE events DISABLE TRIGGER ALL;
      UPDATE events SET line = replace(line, 'limit_reached', 'no_agreement') WHERE position = ${refused}`);
    await click(page, 'Audits');
    await click(page, 'Start audit');
    await card(page, 'Findings')
      .getByRole('link', { name: `#${refused}` })
      .first()
      .click();
    await shows(card(page, 'Inclusion proof'), 'Proof failed');
    await shows(card(page, 'Constraints'), 'gives another result');
  });
});
