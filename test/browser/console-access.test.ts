import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { eventually } from '../support/index.js';
import { card, click, EAST, shows, signIn, WEST } from './browser.js';
import { rowsOf, sectionsOf, useConsole } from './console.js';

const { service, open, asAdmin, as, issue, join, newKey, indexed } = useConsole({
  workers: false,
  env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' },
});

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
    await page.getByLabel('Subject prefix').fill('north/');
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
      subjectPrefix: 'north/',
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
        expect.stringMatching(/^studio reporter .*Reports by “context.territory”/),
        expect.stringMatching(
          /^checkout platform .*Issues agreements Sells collections “films” Changes groups “premium”, “gold, yearly”/,
        ),
      ]);
  });

  it('shows every name that a key may reach', async () => {
    await newKey('billing', 'platform', { groups: ['a', 'b', 'c', 'd', 'e', 'last'] });
    const page = await asAdmin('keys');
    await page.getByText('Changes groups (6)').click();
    await shows(page.locator('tbody'), '“e”, “last”');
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
    await shows(card(page, 'License'), 'count[5] gets 1 use back');
    await expect.poll(async () => (await service().get('/v1/agreements/manual/usage')).body.items).toEqual([]);
  });
});

describe('a button that writes', () => {
  it('writes once for a double click or a held key, however fast the answer', async () => {
    await issue('agreement twice for Finn about atlas with true -> count[9] =>_p print.');
    const page = await asAdmin('request?subject=Finn&action=print&asset=atlas');
    const button = page.getByRole('button', { name: 'Request license' });
    await button.hover();
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
      await shows(card(page, 'Answer'), 'uses left');
      await expect.poll(() => button.isEnabled()).toBe(true);
    }
    // The second press with no release between is a repeat.
    for (let press = 0; press < 2; press++) {
      await button.focus();
      await page.keyboard.down('Enter');
      await expect.poll(() => button.isEnabled()).toBe(true);
    }
    await page.keyboard.up('Enter');
    await button.evaluate((element: any) => [element.click(), element.click()]);
    await expect.poll(() => button.isEnabled()).toBe(true);
    expect((await service().get('/v1/agreements/twice/usage')).body.items).toMatchObject([{ count: 3 }]);
  });

  it('makes one webhook where the answer is lost and the next attempt is turned away', async () => {
    const page = await asAdmin('webhooks');
    await click(page, 'New webhook');
    await page.getByLabel('Address').fill(`${service().url}/hook`);
    await page.getByLabel('Attribution recorded').check();
    let attempts = 0;
    await page.route('**/v1/webhooks', async (route) => {
      attempts += 1;
      if (attempts === 1) return route.fetch().then(() => route.abort());
      if (attempts === 2) return route.fulfill({ status: 429, json: { code: 'rate_limited', detail: 'Too fast.' } });
      return route.continue();
    });
    for (const problem of ['did not answer', 'Too fast']) {
      await click(page, 'Create webhook');
      await shows(page.getByRole('dialog').getByRole('alert'), problem);
    }
    await click(page, 'Create webhook');
    await shows(page.getByLabel('Secret'), 'whsec_');
    expect((await service().get('/v1/webhooks')).body.items).toHaveLength(1);
    await shows(card(page, '/hook'), 'Attribution recorded');
  });
});

it("words an error by the form's own labels", async () => {
  const page = await asAdmin('webhooks');
  await click(page, 'New webhook');
  await page.getByLabel('Address').fill('shop');
  await click(page, 'Create webhook');
  await shows(page.getByRole('alert'), 'Choose at least one event to send.');
  await page.getByLabel('Limit reached').check();
  await click(page, 'Create webhook');
  await shows(page.getByRole('alert'), '“Address” must be an http');
  await page.goto(`${service().url}/console/#/decisions?from=2027-03-04&to=2027-03-01`);
  await shows(page.getByRole('alert'), '“Last day” must not be before “First day”');
});

it('reads a context with spaces as several attributes, and shows how', async () => {
  await issue('agreement abroad for Gus about match with true -> not[oneOf[territory, GB]] =>_p play.');
  const page = await asAdmin('request?subject=Gus&action=play&asset=match');
  await page.getByLabel('Context').fill('territory=GB device=tv age=21');
  await click(page, 'Check');
  await shows(card(page, 'Answer'), 'Would be refused');
  await shows(page.locator('form'), 'territory is “GB” · device is “tv” · age is the number 21');
  await page.getByLabel('Context').fill('territory=GB;device=tv');
  await click(page, 'Request license');
  await shows(page.getByRole('alert'), 'cannot be read from “territory=GB;device=tv” on');
});

it('says what a refund gives back, before and after', async () => {
  await issue(`agreement mixed for Hal about song with true -> and[
    true =>_a play, quota[3 every PT1S] =>_b copy, and[count[4], quota[3 every P100Y]] =>_c print].`);
  const page = await asAdmin('', EAST);
  for (const [action, effect] of [
    ['play', 'It used no count or quota, so no use comes back.'],
    ['copy', 'quota[3 every PT1S] gains nothing now: the period that counted this grant ended'],
    ['print', 'count[4] gets 2 uses back.\n\nquota[3 every P100Y] gets 2 uses back in this period.'],
  ] as const) {
    const { body } = await service().post('/v1/licenses', { subject: 'Hal', action, asset: 'song', quantity: 2 });
    await page.goto(`${service().url}/console/#/decisions/${body.position}`);
    await shows(card(page, 'License'), body.license.id);
    await click(page, 'Refund');
    await shows(page.getByRole('dialog'), effect);
    await click(page, 'Refund license');
    await shows(card(page, 'License'), `Refunded\n\n${effect}`);
  }
});

// Last, because it starts a worker.
describe('what the workers have not done', () => {
  let worker: Promise<unknown> | undefined;
  const startWorker = () => (worker ??= service().startWorker({ ACCPL_AUDIT_INTERVAL_SECONDS: '1' }));

  it('is said on the overview, the lists of decisions and their file, until one has caught up', async () => {
    const { position } = (await service().post('/v1/licenses', { subject: 'Ida', action: 'read', asset: 'map' })).body;
    const page = await asAdmin('overview', WEST);
    const main = page.locator('main');
    const download = async () => (await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]))[0];
    await shows(main, 'This overview goes only as far as event #0');
    await page.goto(`${service().url}/console/#/subjects/Ida`);
    await shows(card(page, 'Recent decisions'), 'This list goes only as far as event #0');
    await page.goto(`${service().url}/console/#/decisions?to=2020-01-01`);
    expect((await download()).suggestedFilename()).toBe('decisions.csv');
    await click(page, 'Clear');
    await shows(main, 'This list goes only as far as event #0');
    expect((await download()).suggestedFilename()).toBe('decisions-only-through-event-0.csv');
    await shows(main, 'The downloaded file goes only as far as event #0');

    await startWorker();
    await indexed(position);
    await click(page, 'Refresh');
    await shows(main, 'Ida');
    const whole = await download();
    expect(whole.suggestedFilename()).toBe('decisions.csv');
    expect(readFileSync(await whole.path(), 'utf8')).toContain('Ida');
    await expect.poll(() => main.innerText()).not.toContain('only as far as');
  });

  it('includes the events that a scheduled audit did not read again', async () => {
    await startWorker();
    const audits = async (): Promise<any[]> => (await service().get('/v1/audits')).body.items;
    const record = async () =>
      (await service().post('/v1/licenses', { subject: 'Ida', action: 'read', asset: 'map' })).body;
    const earlier = await record();
    await eventually(async () => (await audits()).some(({ result }) => result?.events === earlier.position));
    const { position } = await record();
    const isNext = ({ result }: any) => result?.events === position && result.resumedAfter === position - 1;
    await eventually(async () => (await audits()).some(isNext));
    const page = await asAdmin(`audits/${(await audits()).find(isNext).id}`);
    await shows(page.locator('main'), `did not read events #1 to #${position - 1} again`);
    await shows(page.locator('main'), `Only event #${position}`);
    await click(page, 'Audits');
    await expect
      .poll(() => rowsOf(page))
      .toContainEqual(expect.stringContaining(`New events passed Only event #${position}`));
  });
});
