import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findProgram } from '../support/programs.js';

export const PHONE = { viewport: { width: 375, height: 740 } };
/** A zone on each side of UTC, for a test to choose. `BROWSER_ZONE` names the zone of the tests that choose none. */
export const WEST = { timezoneId: 'America/Los_Angeles' };
export const EAST = { timezoneId: 'Pacific/Auckland' };

/** Starts Chromium for the calling test file. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = process.env.CHROMIUM ?? findProgram('chromium') ?? findProgram('chromium-browser');
    if (!executablePath) throw new Error('The browser tests need chromium on the PATH, or its path in CHROMIUM.');
    const onlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1';
    browser = await chromium.launch({ executablePath, args: [onlyLoopback] });
  });
  afterAll(() => browser?.close());
  return () => browser;
}

/** Gives the function that opens the console in a fresh profile. */
export function useBrowser() {
  const browser = useChromium();
  return async (url: string, key: string | undefined, route = '', options: BrowserContextOptions = {}) => {
    const context = await browser().newContext({ locale: 'en-US', timezoneId: process.env.BROWSER_ZONE, ...options });
    context.setDefaultTimeout(30_000);
    const page = await context.newPage();
    const incidents = await watch(page, url);
    onTestFinished(async () => {
      await context.close();
      expect(incidents).toEqual([]);
    });
    await page.goto(`${url}/console#/${route}`);
    if (key !== undefined) await signIn(page, key);
    return Object.assign(page, { incidents });
  };
}

/** Whatever else a test checks, it fails on a policy violation, an outside request, an alert or an uncaught error. */
async function watch(page: Page, url: string) {
  const incidents: string[] = [];
  page.on('pageerror', (error) => incidents.push(`uncaught: ${error.message}`));
  page.on('dialog', (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.route(
    ({ origin }) => origin !== url,
    (route) => {
      incidents.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.exposeFunction('reportViolation', (text: string) => incidents.push(`violation: ${text}`));
  await page.addInitScript(
    `addEventListener('securitypolicyviolation', (event) => reportViolation(event.violatedDirective), true)`,
  );
  return incidents;
}

export async function signIn(page: Page, key: string) {
  // The button rests for a moment after the last sign-in.
  await page.getByRole('button', { name: 'Sign in' }).click({ trial: true });
  await page.getByLabel('API key').fill(key);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}

export const card = (page: Page, name: string) => page.getByRole('region', { name });

export const click = (within: Page | Locator, name: string) =>
  within
    .getByRole('button', { name, exact: true })
    .or(within.getByRole('link', { name, exact: true }))
    .click();

/** Waits until the element's text contains `text`. */
export async function shows(element: Locator, text: string) {
  await expect.poll(async () => (await element.allInnerTexts()).join('\n')).toContain(text);
}

/** By keys, as a user would. Playwright's `fill` selects behind the editor's back, which a redraw can undo. */
export async function typeAgreement(page: Page, text: string) {
  await page.getByLabel('Agreement text').press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
