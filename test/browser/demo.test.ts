import { chmodSync, readdirSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, httpClient, removeFolder, ServiceProcess, temporaryFolder } from '../support/index.js';
import { card, click, shows, useBrowser } from './browser.js';

const open = useBrowser();
const temporary = temporaryFolder();
let demo: ServiceProcess;

beforeAll(async () => {
  chmodSync(temporary, 0o1777);
  // Settings meant for a real instance. Were the demo to read them, it would refuse to start.
  const foreign = { DATABASE_URL: 'not for the demo', REDIS_URL: 'not for the demo', ACCPL_ORIGIN: 'not for the demo' };
  demo = await ServiceProcess.start('demo', { cwd: temporary, env: { TMPDIR: temporary, ...foreign } });
});
afterAll(async () => {
  await demo?.stop();
  removeFolder(temporary);
});

const adminKey = () => eventually(() => /Admin key +(\S+)\n/.exec(demo.output)![1]!);

/** Presses a button of the player, waits until the player is done, and gives the number of frames that it showed. */
async function framesAfter(page: Page, button: string) {
  await page.getByLabel('The test clip').waitFor();
  await page.evaluate(`{
    const video = document.querySelector('video');
    const count = () => (window.framesShown++, (window.counter = video.requestVideoFrameCallback(count)));
    video.cancelVideoFrameCallback(window.counter ?? 0);
    window.framesShown = 0;
    window.counter = video.requestVideoFrameCallback(count);
  }`);
  await click(page, button);
  await expect.poll(() => page.getByRole('button', { name: 'Play' }).isEnabled()).toBe(true);
  return page.evaluate<number>('window.framesShown');
}

it('starts with the example agreements, their history and a clean audit', async () => {
  const page = await open(demo.url, await adminKey());
  await shows(card(page, 'Last audit'), 'Passed');
  await shows(card(page, 'Busiest assets'), 'film:salt-road');
  for (const reason of ['Exclusive', 'No agreement', 'Limit reached', 'Prerequisite failed']) {
    await shows(card(page, 'Reasons for refusal'), reason);
  }
});

it('decodes the clip with a license, twice, and not a frame without one', async () => {
  const page = await open(demo.url, await adminKey(), 'player');
  expect(await framesAfter(page, 'Try without a license')).toBe(0);
  await shows(page.getByRole('alert'), 'gave the player no key');

  expect(await framesAfter(page, 'Play')).toBeGreaterThan(1);
  expect(await framesAfter(page, 'Play')).toBeGreaterThan(1);
  await shows(card(page, 'License requests'), '0 uses left');
  expect(await page.getByRole('alert').count()).toBe(0);

  expect(await framesAfter(page, 'Play')).toBe(0);
  await shows(card(page, 'License requests'), 'Refused');
  expect(await framesAfter(page, 'Try without a license')).toBe(0);
});

const bobsLeases = async () =>
  (await httpClient(demo.url, await adminKey()).get('/v1/leases?subject=Bob&agreement=basic')).body.items;
const bobsDevices = async () => (await bobsLeases()).map(({ request }: any) => request.context.device);

async function streams(screen: Locator) {
  const frames = () =>
    screen.locator('video').evaluate((video: any) => video.getVideoPlaybackQuality().totalVideoFrames);
  await shows(screen, 'Streaming');
  await expect.poll(frames).toBeGreaterThan((await frames()) + 10);
}

it('refuses a second stream, which then signs the other screen out', async () => {
  const [home, away] = [
    await open(demo.url, await adminKey(), 'player'),
    await open(demo.url, await adminKey(), 'player'),
  ];
  const [tv, laptop] = [card(home, 'TV'), card(away, 'Laptop')];
  await click(tv, 'Stream');
  await streams(tv);
  await click(laptop, 'Stream');
  await shows(laptop, 'Refused. Another screen is streaming');
  expect(await bobsDevices()).toEqual(['TV']);

  await click(laptop, 'Sign the other screen out');
  await streams(laptop);
  const [granted] = await bobsLeases();
  expect(await bobsDevices()).toEqual(['Laptop']);
  await shows(tv, 'Signed out');
  await expect.poll(() => tv.locator('video').evaluate((video: any) => video.readyState)).toBe(0);

  await expect.poll(async () => (await bobsLeases())[0].leaseEndsAt > granted.leaseEndsAt).toBe(true);
  await shows(laptop, 'The last one moved its end');
  await streams(laptop);
  await click(laptop, 'Stop');
  await expect.poll(bobsDevices).toEqual([]);
});

it.each([
  ['another section is opened', (page: Page) => click(page.getByRole('navigation'), 'Agreements')],
  ['the page closes', (page: Page) => page.close({ runBeforeUnload: true })],
])('releases the lease when %s', async (_when, leave) => {
  const page = await open(demo.url, await adminKey(), 'player');
  await click(card(page, 'TV'), 'Stream');
  await streams(card(page, 'TV'));
  const [{ id }] = await bobsLeases();
  await leave(page);
  // A lease that only lapsed is not marked so.
  const admin = httpClient(demo.url, await adminKey());
  await expect.poll(async () => (await admin.get(`/v1/licenses/${id}`)).body.released).toBe(true);
});

it("says when a renewal could not move the lease's end", async () => {
  const fixed = 'agreement basic for group[basic] about collection[shorts] with true -> lease[PT15S] =>_stream play.';
  expect((await httpClient(demo.url, await adminKey()).put('/v1/agreements/basic', fixed)).status).toBe(200);
  const tv = card(await open(demo.url, await adminKey(), 'player'), 'TV');
  await click(tv, 'Stream');
  await shows(tv, 'could not move its end');
});

it('forgets a subject once that is confirmed, and goes on to the alias', async () => {
  const admin = httpClient(demo.url, await adminKey());
  const { alias } = (await admin.get('/v1/subjects/Dana')).body;
  const page = await open(demo.url, await adminKey(), 'subjects/Dana');
  await click(page, 'Forget');
  await shows(page.getByRole('dialog'), 'cannot be undone. If they asked for their data, run accpl subject-export');
  expect((await admin.get('/v1/subjects/Dana')).body.alias).toBe(alias);
  await click(page, 'Forget for good');
  await shows(page.getByRole('main'), 'This subject is forgotten');
  await shows(page.getByRole('heading', { level: 1 }), alias);
  expect((await admin.get('/v1/subjects/Dana')).body.alias).toBeNull();
});

it('leaves nothing behind when its terminal closes', async () => {
  expect(readdirSync(temporary).join()).toContain('accpl-demo-');
  demo.signal('SIGHUP');
  expect(await demo.exited).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});
