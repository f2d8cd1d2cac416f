import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect } from 'vitest';
import { eventually, startService, type Service, type ServiceOptions } from '../support/index.js';
import { useBrowser } from './browser.js';

/** One service and one browser for the calling test file, with the steps that its tests share. */
export function useConsole(options: ServiceOptions = { workers: true }) {
  const open = useBrowser();
  let service: Service;
  beforeAll(async () => void (service = await startService(options)));
  afterAll(() => service?.stop());

  async function succeeds(response: ReturnType<Service['post']>) {
    const { status, body } = await response;
    expect(status, JSON.stringify(body)).toBeLessThan(300);
    return body;
  }
  const indexed = (position: number) =>
    eventually(async () => (await service.get('/v1/decisions')).body.indexedThrough >= position);
  const newKey = (name: string, role: string, scope = {}) =>
    succeeds(service.post('/v1/keys', { name, role, ...scope }));

  return {
    service: () => service,
    open,
    newKey,
    indexed,
    asAdmin: (route: string, context?: BrowserContextOptions) => open(service.url, service.adminKey, route, context),
    as: async (role: string, route = '', scope = {}, context?: BrowserContextOptions) =>
      open(service.url, (await newKey(role, role, scope)).secret, route, context),
    issue: (text: string) => succeeds(service.post('/v1/agreements', text)),
    join: (roster: string, member: string, term = {}) =>
      succeeds(service.put(`/v1/${roster}/members/${encodeURIComponent(member)}`, term)),

    /** Makes the requests, and waits until the search has them. */
    request: async (times: number, subject: string, asset: string, more = {}): Promise<any[]> => {
      const requests = Array(times).fill({ subject, action: 'print', asset, ...more });
      const { items } = await succeeds(service.post('/v1/licenses/batch', { requests }));
      await indexed(items.at(-1).position);
      return items;
    },
  };
}

/** Each row of the tables in there, with single spaces between its words. */
export async function rowsOf(within: Page | Locator) {
  return (await within.locator('tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim());
}

export const sectionsOf = (page: Page) =>
  page.getByRole('navigation', { name: 'Sections' }).getByRole('link').allInnerTexts();

export const fileOf = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
