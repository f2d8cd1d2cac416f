import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { card, click, EAST, shows, WEST } from './browser.js';
import { fileOf, rowsOf, useConsole } from './console.js';

const { service, asAdmin, join } = useConsole({ workers: false });
const membersOf = async (group: string) => (await service().get(`/v1/groups/${group}/members`)).body.items;
const dialog = (page: Page) => page.getByRole('dialog');

async function check(page: Page, file: ReturnType<typeof fileOf>) {
  await page.getByLabel('File', { exact: true }).setInputFiles(file);
  await click(page, 'Check file');
}

describe.each([
  ['west', WEST, '2099-02-01T08:00:00.000Z'],
  ['east', EAST, '2099-01-31T11:00:00.000Z'],
])('%s of UTC', (group, context, endOfTypedDay) => {
  const zone = context.timezoneId;

  it('a day is shown as it was given, with its zone, and the year 27 is refused', async () => {
    await join(`groups/${group}`, 'Filed', { from: '2020-01-01', until: '2099-01-31' });
    const page = await asAdmin(`groups/${group}`, context);
    await click(page, 'Add member');
    await page.getByLabel('Subject').fill('Typed');
    await page.getByLabel('Last day').pressSequentially('013127');
    await click(page, 'Add');
    expect(await page.locator('input:invalid').inputValue()).toBe('0027-01-31');
    await page.getByLabel(`Last day (${zone})`).fill('2099-01-31');
    await click(page, 'Add');
    await expect
      .poll(() => rowsOf(card(page, 'Members')))
      .toEqual([
        'Filed Current Jan 1, 2020 (UTC) Jan 31, 2099 (UTC) ChangeRemove',
        `Typed Current Jan 31, 2099 (${zone}) ChangeRemove`,
      ]);

    await click(page, 'Change Filed');
    expect(await page.getByLabel('First day (UTC)').inputValue()).toBe('2020-01-01');
    expect(await page.getByLabel('Last day (UTC)').inputValue()).toBe('2099-01-31');
    await page.getByLabel('Last day').fill('2099-02-28');
    await click(page, 'Save');
    await shows(card(page, 'Members'), 'Feb 28, 2099 (UTC)');
    expect(await membersOf(group)).toMatchObject([{ until: '2099-03-01T00:00:00.000Z' }, { until: endOfTypedDay }]);

    await click(page, 'Decisions');
    await page.getByLabel(`First day (${zone})`).fill('0027-01-31');
    expect(await page.locator('input:invalid').count()).toBe(1);
  });

  it('a file as Excel saves it is asked about, and what was guessed is shown', async () => {
    const page = await asAdmin(`groups/${group}-excel`, context);
    await click(page, 'Add from a file');
    await check(page, fileOf('members.xlsx', 'PK\x03\x04\x14\0'));
    await shows(page.getByRole('alert'), 'an Excel workbook');
    const buffer = Buffer.from('Subscriber,Expires\r\nZoë,2/1/2099 0:00\r\nTotal,1\r\n', 'latin1');
    await check(page, { ...fileOf('members.csv', ''), buffer });
    await page.getByLabel('How are its dates written?').selectOption('month-first');
    await click(page, 'Check file');
    await page.getByLabel('Which zone are its times in?').selectOption(zone);
    await click(page, 'Check file');
    await shows(dialog(page), 'If "Zoë" is spelled wrong');
    await shows(dialog(page), '"Total", is taken for a total');
    await click(page, 'Add 1 member');
    await shows(dialog(page), '1 member added');
    expect(await membersOf(`${group}-excel`)).toMatchObject([{ member: 'Zoë', from: null, until: endOfTypedDay }]);
  });
});

it('does not overwrite a term that was changed meanwhile, or that it has not shown', async () => {
  await join('groups/billed', 'Ann', { until: '2099-01-31' });
  const page = await asAdmin('groups/billed', WEST);
  await click(page, 'Change Ann');
  await join('groups/billed', 'Ann', { until: '2099-02-28' });
  await page.getByLabel('First day').fill('2020-01-01');
  await click(page, 'Save');
  await shows(dialog(page), 'the term was changed meanwhile');
  expect(await page.getByLabel('Last day').inputValue()).toBe('2099-02-28');
  await page.getByLabel('First day').fill('2020-01-01');
  await click(page, 'Save');
  await dialog(page).waitFor({ state: 'detached' });

  await click(page, 'Add member');
  await page.getByLabel('Subject').fill('Ann');
  await click(page, 'Add');
  await shows(dialog(page), 'Ann is a member already');
  expect(await membersOf('billed')).toMatchObject([
    { member: 'Ann', from: '2020-01-01T00:00:00.000Z', until: '2099-03-01T00:00:00.000Z' },
  ]);
});

it("keeps present members' dates from a file of names, unless told", async () => {
  await join('groups/dated', 'Ann', { until: '2099-01-31' });
  const page = await asAdmin('groups/dated', EAST);
  for (const until of ['2099-02-01T00:00:00.000Z', null]) {
    await click(page, 'Add from a file');
    await check(page, fileOf('names.txt', 'Ann\nBob\n'));
    await shows(dialog(page), '1 present member would lose dates');
    await page.getByLabel('Remove their dates').setChecked(until === null);
    await click(page, 'Add 2 members');
    await click(page, 'Done');
    expect(await membersOf('dated')).toMatchObject([{ member: 'Ann', until }, { member: 'Bob' }]);
  }
});

it('says what went in of a file that the service refuses part of', async () => {
  await Promise.all(Array.from({ length: 100 }, (_, at) => join(`groups/full-${at}`, 'Joiner')));
  const names = Array.from({ length: 5001 }, (_, at) => `u-${at}`);
  const page = await asAdmin('groups/part');
  await click(page, 'Add from a file');
  await check(page, fileOf('names.csv', ['member', ...names, 'Joiner'].join('\n')));
  await click(page, 'Add 5,002 members');
  await shows(page.getByRole('alert'), '"Joiner" would pass the limit of 100 terms');
  await shows(dialog(page), 'the first 5,000 members, up to line 5001. Not stored: 2 members, from line 5002 on');
  expect((await service().get('/v1/groups?member=u-0')).body.items).toMatchObject([{ name: 'part', members: 5000 }]);
});

it('adds, opens and removes a member whose name a path cannot carry, in such a group', async () => {
  const page = await asAdmin('groups/..');
  await click(page, 'Add from a file');
  await check(page, fileOf('names.txt', '.\n'));
  await click(page, 'Add 1 member');
  await click(page, 'Done');
  await click(card(page, 'Members'), '.');
  await click(card(page, 'Groups'), '..');
  await click(page, 'Remove .');
  await click(page, 'Remove member');
  await shows(card(page, 'Members'), 'No members');
  expect((await service().get('/v1/groups?member=.')).body.items).toEqual([]);
});
