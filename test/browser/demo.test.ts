import { chmodSync, readdirSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, removeFolder, ServiceProcess, temporaryFolder } from '../support/index.js';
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
  await page.locator('video').waitFor();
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

it('starts with the example agreements, some history and a clean audit', async () => {
  const page = await open(demo.url, await adminKey());
  await shows(card(page, 'Last audit'), 'Passed');
  await shows(card(page, 'Busiest assets'), 'Ocean Live');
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

it('leaves nothing behind when its terminal closes', async () => {
  expect(readdirSync(temporary).join()).toContain('accpl-demo-');
  demo.signal('SIGHUP');
  expect(await demo.exited).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});
