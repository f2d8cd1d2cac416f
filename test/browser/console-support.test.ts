import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { card, click, EAST, shows, typeAgreement, WEST } from './browser.js';
import { rowsOf, useConsole } from './console.js';

const { service, asAdmin, issue, join, request, indexed } = useConsole();
const play = (times: number, subject: string) => request(times, subject, 'film:salt-road', { action: 'play' });

beforeAll(async () => {
  await issue(`agreement plan for group[premium] about collection[films]
    with true -> and[lease[PT1H], atOnce[1 per subject], quota[5 per subject every P100Y]] =>_watch play.`);
  await join('collections/films', 'film:salt-road');
});

describe("a subject's page", () => {
  it('shows what they have, says why they cannot play, and frees their seat', async () => {
    await join('groups/premium', 'Alice', { until: '2099-06-15T12:00:00Z' });
    await issue(
      'agreement gift for Alice about poster with true -> and[count[3], until[2098-03-10T12:00:00Z]] =>_p print.',
    );
    await request(1, 'Alice', 'poster');
    const [granted] = await play(2, 'Alice');
    const page = await asAdmin('subjects/Alice', { timezoneId: 'UTC' });
    await shows(card(page, 'Groups'), 'premium\n\nMembership ends Jun 15, 2099');
    await shows(card(page, 'Entitlements'), '2 uses left · until Mar 10, 2098');
    await shows(card(page, 'Entitlements'), '1 of 1 in use');
    await expect
      .poll(() => rowsOf(card(page, 'Recent decisions')))
      .toEqual([
        expect.stringContaining('Refused Limit reached play film:salt-road'),
        expect.stringContaining('Granted play film:salt-road'),
        expect.stringContaining('Granted print poster'),
      ]);

    const why = card(page, 'Why can’t they play this?');
    await why.getByLabel('Asset').fill('film:salt-road');
    await click(why, 'Check');
    await shows(why, 'Would be refused');
    await shows(why, 'atOnce[1 per subject]\n1 of 1 in use');

    await click(card(page, 'Open leases'), 'Release');
    await click(page, 'Release lease');
    await shows(card(page, 'Open leases'), 'Nothing is playing');
    await shows(why, 'Would be granted');
    await shows(card(page, 'Entitlements'), '0 of 1 in use');
    expect((await service().get(`/v1/licenses/${granted.license.id}`)).body.released).toBe(true);
  });

  it('names a lapsed subscription as the cause of a refusal', async () => {
    await join('groups/premium', 'Charlie', { until: '2020-02-10T12:00:00Z' });
    const [refused] = await play(1, 'Charlie');
    const page = await asAdmin(`decisions/${refused.position}`, { timezoneId: 'UTC' });
    await click(page, 'Check it again now');
    await shows(card(page, 'Why can’t they'), 'The membership of Charlie in premium ended Feb 10, 2020');
  });

  it('names the lapse behind any refusal, in the reader’s zone, and no membership that does not matter', async () => {
    await issue('agreement season for group[fans] about final with true -> true =>_p play.');
    await issue('agreement taster for Fay about final with true -> count[0] =>_p play.');
    await join('groups/fans', 'Fay', { until: '2020-02-10T02:00:00Z' });
    await join('groups/newsletter', 'Fay', { until: '2021-01-01' });
    for (const [zone, day] of [
      [WEST, 9],
      [EAST, 10],
    ] as const) {
      const page = await asAdmin('subjects/Fay?asset=final', zone);
      await shows(
        card(page, 'Why can’t they').locator('.verdict'),
        `The membership of Fay in fans ended Feb ${day}, 2020`,
      );
      expect(await card(page, 'Why can’t they').locator('.verdict').count()).toBe(1);
    }
    const page = await asAdmin('request?subject=Gil&action=play&asset=film:salt-road');
    await click(page, 'Check');
    await shows(card(page, 'Answer'), 'Gil is not in premium, so plan does not cover this.');
  });

  it('names the device limit, though the desk does not know the device', async () => {
    await issue(
      'agreement home for Hugo about series with distinct[1 device per subject] -> and[true =>_hd play, true =>_uhd play].',
    );
    const watch = (device: string) => request(1, 'Hugo', 'series', { action: 'play', context: { device } });
    await watch('tv');
    const page = await asAdmin('subjects/Hugo?asset=series');
    const why = card(page, 'Why can’t they');
    await shows(why, 'This request gives no device');
    await shows(why, '1 of 1 used\nFull: a new one is refused');
    expect(await why.getByText('Full: a new one is refused').count()).toBe(1);
    await shows(card(page, 'Entitlements'), 'Under home · policy uhd');
    await watch('new phone');
    await shows(why, 'Checked with device="new phone"');
    await shows(why, 'the device "new phone" is not among them');
  });

  it('follows what happens while it is open, through a failed refresh', async () => {
    const page = await asAdmin('subjects/Ivy');
    await shows(card(page, 'Open leases'), 'Nothing is playing');
    await shows(card(page, 'Recent decisions'), 'No request');
    await page.route('**/v1/**', (route) => route.abort());
    await shows(card(page, 'Open leases'), 'This may be out of date');
    await shows(card(page, 'Open leases'), 'Nothing is playing');
    await join('groups/premium', 'Ivy');
    await play(1, 'Ivy');
    await page.unroute('**/v1/**');
    await shows(card(page, 'Open leases'), 'film:salt-road');
    await shows(card(page, 'Groups'), 'premium');
    await shows(card(page, 'Entitlements'), '1 of 1 in use');
    await shows(card(page, 'Recent decisions'), 'Granted');
    expect(await page.locator('main').innerText()).not.toContain('out of date');
  });
});

it('heads a refusal "Refused", and shows its cause before the policies for other actions', async () => {
  const others = Array.from({ length: 38 }, (_, n) => `true =>_p${n} action${n}`);
  await issue(`agreement many for Bob about score with true -> and[${others.join(', ')}, count[1] =>_last print].`);
  const [, refused] = await request(2, 'Bob', 'score');
  const page = await asAdmin(`decisions/${refused.position}`);
  await shows(card(page, 'Request'), 'Refused\nUnregulated');
  const policies = card(page, 'Constraints').locator('h3:visible');
  await expect.poll(() => policies.allInnerTexts()).toEqual(['Policy last of many, version 1']);
  await page.getByText('Policies for other actions (38)').click();
  expect(await policies.count()).toBe(39);

  await click(page, 'Check it again now');
  await expect
    .poll(() => card(page, 'Why can’t they').locator('h3:visible').allInnerTexts())
    .toEqual(['Policy last of many']);
});

it('finds subjects, assets, agreements and licenses from one box', async () => {
  await issue('agreement annual-7 for Dana about "The Report" with true -> true =>_p print.');
  const [granted] = await request(1, 'Dana', 'The Report');
  const page = await asAdmin('keys');
  async function follow(page: Page, text: string, place: string, link: string, heading = link) {
    await page.getByRole('searchbox', { name: 'Search' }).fill(text);
    await page.keyboard.press('Enter');
    await shows(page.locator('main'), `Results for “${text}”`);
    await click(card(page, place), link);
    await shows(page.locator('h1'), heading);
  }
  await follow(page, 'dana', 'Names', 'Dana');
  await follow(page, 'report', 'Names', 'The Report');
  await follow(page, 'SALT', 'Names', 'film:salt-road');
  await follow(page, 'report', 'Agreements', 'annual-7');
  await follow(page, granted.license.id, 'Names', granted.license.id, `Decision #${granted.position}`);

  await page.goto(`${service().url}/console/#/search?q=${'x'.repeat(20)}`);
  await shows(card(page, 'Names'), 'Nothing was found');
});

it('refunds a grant once that is confirmed, and marks it as refunded', async () => {
  await issue('agreement ticket for Erin about show with true -> count[1] =>_p print.');
  const [{ position }] = await request(1, 'Erin', 'show');
  const usage = async () => (await service().get('/v1/agreements/ticket/usage')).body.items;
  const page = await asAdmin(`decisions/${position}`);
  await click(page, 'Refund');
  await click(page, 'Cancel');
  expect(await usage()).toHaveLength(1);

  await click(page, 'Refund');
  await click(page, 'Refund license');
  await shows(card(page, 'License'), 'Refunded');
  expect(await card(page, 'License').getByRole('button').count()).toBe(0);
  expect(await usage()).toEqual([]);
  await indexed(position + 1);
  await click(page, 'Erin');
  await expect
    .poll(() => rowsOf(card(page, 'Recent decisions')))
    .toEqual([expect.stringContaining('Granted Refunded')]);
});

it('simulates a guard before it is issued, then shows its refusals, and a subject’s terms and devices', async () => {
  await issue('agreement gigs for group[fans] about gig with true -> distinct[1 device per subject] =>_p attend.');
  await join('groups/fans', 'Gus', { source: 'trial', until: '2020-02-10T12:00:00Z' });
  await join('groups/fans', 'Gus', { source: 'sub-1', until: '2099-06-15T12:00:00Z' });
  await join('groups/fans', 'Hal', { until: '2020-02-10T12:00:00Z' });
  await request(1, 'Gus', 'gig', { action: 'attend', context: { device: 'tv' } });

  const page = await asAdmin('subjects/Gus?asset=gig&action=attend&context=device%3Dcar', { timezoneId: 'UTC' });
  const why = card(page, 'Why can’t they');
  await shows(card(page, 'Groups'), 'sub-1 ends Jun 15, 2099');
  await shows(card(page, 'Groups'), 'trial ended Feb 10, 2020');
  await shows(why, 'Waiting will not help');
  await click(card(page, 'Devices'), 'Remove tv');
  await click(page, 'Free the slot');
  await shows(why, 'Would be granted');
  await card(page, 'Devices').waitFor({ state: 'detached' });

  const visit = (route: string) => page.goto(`${service().url}/console#/${route}`);
  await visit('subjects/Hal?asset=gig&action=attend');
  await shows(why, 'The subject’s membership ended Feb 10, 2020');

  await visit('groups/fans');
  await click(page, 'Change Gus');
  await page.getByLabel('Term', { exact: true }).selectOption('The term from sub-1');
  await page.getByLabel('Last day').fill('2098-01-31');
  await click(page, 'Save');
  await expect
    .poll(async () => (await service().get('/v1/groups/fans/members/Gus')).body.until)
    .toBe('2098-02-01T00:00:00.000Z');

  await visit('editor');
  await typeAgreement(page, 'guard door for * about * with in[group[crew]] -> true =>_p attend.');
  await click(page, 'Review and simulate');
  await shows(card(page, 'Review'), 'refuses everyone else that it covers');
  await shows(card(page, 'Review'), '1 newly refused');
  await click(page, 'Issue guard');
  await shows(card(page, 'Terms'), 'This guard grants nothing');
  await visit('agreements');
  await expect.poll(() => rowsOf(page)).toContain('door anything Anyone attend Current Guard');

  await visit('subjects/Gus?asset=gig&action=attend&context=device%3Dcar');
  await shows(why, 'the guard “door” does not');
  await shows(why, 'Gus is not now in the group crew');
  await shows(card(page, 'Entitlements'), 'Blocked');
});
