import { describe, expect, it } from 'vitest';
import { card, click, shows } from './browser.js';
import { fileOf, rowsOf, useConsole } from './console.js';

const { service, asAdmin, issue, join } = useConsole({ workers: false });
const itemsOf = async (path: string) => (await service().get(path)).body.items;

describe('agreements', () => {
  it('are listed newest first with their standing, and found by any part of a name', async () => {
    await issue('agreement old for Alice about "The Report" with until[2020-12-31] -> true =>_p print.');
    await issue('agreement open for Alice about atlas with true -> true =>_p print.');
    await issue('agreement soon for Alice about preview with from[2099-01-01] -> true =>_p print.');
    const page = await asAdmin('agreements?subject=Alice');
    await expect
      .poll(() => rowsOf(page))
      .toEqual([
        'soon preview Alice print Upcoming',
        'open atlas Alice print Current',
        'old The Report Alice print Ended',
      ]);
    await page.getByLabel('Id or asset').fill('report');
    await page.keyboard.press('Enter');
    await expect.poll(() => rowsOf(page)).toEqual(['old The Report Alice print Ended']);
    await click(page, 'old');
    await shows(page.locator('h1 + *'), 'Ended');
  });

  it('show a meter as a bar with its reset time, for the subject that is asked for', async () => {
    await issue(`agreement pages for * about manual
      with true -> quota[20 per subject every P100Y anchor 2000-05-01T12:00:00Z] =>_p print.`);
    await service().post('/v1/licenses', { subject: 'Bob', action: 'print', asset: 'manual', quantity: 12 });
    const limits = card(await asAdmin('agreements/pages', { timezoneId: 'UTC' }), 'Limits');
    await limits.getByLabel('Subject', { exact: true }).fill('Bob');
    await click(limits, 'Show meters');
    await shows(limits, '12 of 20 used');
    await shows(limits, 'Resets May 1, 2100');
    expect(await limits.getByRole('progressbar').getAttribute('aria-valuenow')).toBe('12');
  });

  it('list their payments, which an admin records and reverses', async () => {
    await issue('agreement sale for Carol about song with paid[4.99 EUR] -> true =>_p play.');
    const mayPlay = async () =>
      (await service().post('/v1/check', { subject: 'Carol', action: 'play', asset: 'song' })).body.granted;
    const page = await asAdmin('agreements/sale');
    await click(page, 'Record payment');
    await click(page, 'Record');
    await shows(card(page, 'Payments'), '4.99 EUR from Carol');
    expect(await mayPlay()).toBe(true);
    await click(page, 'Reverse');
    await click(page, 'Reverse payment');
    await shows(card(page, 'Payments'), 'Reversed');
    expect(await mayPlay()).toBe(false);
  });

  it('warn before a payment in a currency that the terms do not ask for, and mark it', async () => {
    await issue('agreement import for Carol about opera with paid[4.99 EUR] -> true =>_p play.');
    const page = await asAdmin('agreements/import');
    await click(page, 'Record payment');
    await page.getByLabel('Currency').fill('usd');
    await click(page, 'Record');
    await shows(page.getByRole('dialog'), 'a payment in USD will not count');
    expect(await itemsOf('/v1/agreements/import/payments')).toEqual([]);
    await click(page, 'Record anyway');
    await shows(card(page, 'Payments'), 'Does not count: no price in USD');
  });

  it('call a rental used up once it is, though its checkout has no end in time', async () => {
    await issue(`agreement rental for Finn about train
      with within[P30D] -> and[count[1] =>_checkout rent, within[PT1S] =>_watch play].`);
    for (const action of ['rent', 'play'])
      await service().post('/v1/licenses', { subject: 'Finn', action, asset: 'train' });
    const page = await asAdmin('agreements/rental');
    await shows(page.locator('h1 + *'), 'Used up');
    await click(page, 'train');
    await expect.poll(() => rowsOf(card(page, 'Agreements'))).toEqual(['rental train Finn rent, play Used up']);
  });

  it("are found by a plan's member, and by a title that is only in a collection, without its accents", async () => {
    await issue('agreement cinema for group[buffs] about collection[world] with true -> true =>_p play.');
    await join('groups/buffs', 'Gus');
    await join('collections/world', 'Amélie à Łódź');
    const plan = ['cinema collection world group buffs play Current'];
    const page = await asAdmin('agreements');
    await page.getByLabel('Subject').fill('Gus');
    await shows(page.getByRole('status'), 'Not applied yet');
    await page.keyboard.press('Enter');
    await expect.poll(() => rowsOf(page)).toEqual(plan);

    for (const field of [page.getByLabel('Id or asset'), page.getByRole('searchbox', { name: 'Search' })]) {
      await field.fill('amelie a lodz');
      await page.keyboard.press('Enter');
      await shows(page.locator('main'), 'lists the plans that cover it');
      await click(page, 'Amélie à Łódź');
      await shows(card(page, 'Collections'), 'world');
      await expect.poll(() => rowsOf(card(page, 'Agreements'))).toEqual(plan);
    }
  });
});

describe('members', () => {
  it("are added by hand, for whole days of the reader's zone, and removed", async () => {
    await issue('agreement club for group[gold] about lounge with true -> true =>_p enter.');
    const page = await asAdmin('groups', { timezoneId: 'Asia/Tokyo' });
    await click(page, 'New group');
    await page.getByLabel('Name').fill('gold');
    await click(page, 'Continue');
    await shows(card(page, 'Agreements'), 'club');
    await click(page, 'Add member');
    await page.getByLabel('Subject').fill('Dana');
    await page.getByLabel('Last day').fill('2099-01-31');
    await click(page, 'Add');
    await shows(card(page, 'Members'), 'Dana\tCurrent');
    expect(await itemsOf('/v1/groups/gold/members')).toMatchObject([
      { member: 'Dana', from: null, until: '2099-01-31T15:00:00.000Z' },
    ]);

    await click(page, 'Remove Dana');
    await click(page, 'Remove member');
    await shows(card(page, 'Members'), 'No members');
    expect(await itemsOf('/v1/groups/gold/members')).toEqual([]);
  });

  it("keep a term's exact start when only its end is changed", async () => {
    await join('groups/silver', 'Erin', { from: '2020-03-04T05:06:07Z', until: '2020-04-04T05:06:07Z' });
    const page = await asAdmin('groups/silver', { timezoneId: 'UTC' });
    await shows(card(page, 'Members'), 'Ended');
    await click(page, 'Change Erin');
    await page.getByLabel('Last day').fill('2099-01-31');
    await click(page, 'Save');
    await shows(card(page, 'Members'), 'Current');
    expect(await itemsOf('/v1/groups/silver/members')).toMatchObject([
      { member: 'Erin', from: '2020-03-04T05:06:07.000Z', until: '2099-02-01T00:00:00.000Z' },
    ]);
  });

  it('are added from a file as a spreadsheet saves it, unless one row is bad', async () => {
    const titles = Array.from({ length: 5001 }, (_, n) => `title-${n};2099-12-31`);
    const sheet = (...rows: string[]) => fileOf('films.csv', ['\uFEFFOur films', 'Member;Until', ...rows].join('\r\n'));
    const page = await asAdmin('collections/films');
    await click(page, 'Add from a file');
    await page.getByLabel('File', { exact: true }).setInputFiles(sheet(...titles, 'last;30/02/2099'));
    await click(page, 'Check file');
    await shows(page.getByRole('alert'), '5004');
    expect(await itemsOf('/v1/collections/films/members')).toEqual([]);

    await page.getByLabel('File', { exact: true }).setInputFiles(sheet(...titles));
    await click(page, 'Check file');
    await click(page, 'Add 5,001 members');
    await shows(page.getByRole('dialog'), '5,001 members added');
    await click(page, 'Done');
    await click(page, 'Members');
    await click(page, 'Collections');
    await expect.poll(() => rowsOf(page)).toContain('films 5,001');
  });
});

it("imports an asset's content keys, shows their terms but no key, and removes one", async () => {
  const [kid, key] = ['0123456789abcdef0123456789abcdef', Buffer.alloc(16, 7).toString('base64')];
  const cpix = `<CPIX xmlns="urn:dashif:org:cpix" xmlns:p="urn:ietf:params:xml:ns:keyprov:pskc"><ContentKeyList>
    <ContentKey kid="${kid}"><Data><p:Secret><p:PlainValue>${key}</p:PlainValue></p:Secret></Data></ContentKey>
  </ContentKeyList></CPIX>`;
  const page = await asAdmin('assets/film');
  await click(page, 'Import CPIX');
  await page.getByLabel('CPIX document').setInputFiles(fileOf('keys.xml', cpix));
  await page.getByLabel('Prerequisite').fill('atLeast[resolution, 2160]');
  await click(page, 'Import');
  await shows(card(page, 'Content keys'), `${kid}\n\nOnly where atLeast[resolution, 2160]`);
  expect(await page.content()).not.toContain(key);

  await click(page, `Remove ${kid}`);
  await click(page, 'Remove key');
  await shows(card(page, 'Content keys'), 'No key is stored');
  expect(await itemsOf('/v1/assets/film/content-keys')).toEqual([]);
});
