import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { readAgreements, type Agreement } from '#accpl';
import type { Role } from '#licensing';
import { CLIP_AGREEMENT, CLIP_ASSET, CLIP_KEY } from './clip.js';
import { FACTS, REQUESTS_AFTER_FACTS, REQUESTS_BEFORE_FACTS } from './history.js';

const WORKER_WAIT_MS = 30_000;

export type DemoKeys = Record<Role, string>;

function exampleAgreements(): Agreement[] {
  const folder = new URL('examples/', import.meta.resolve('accpl/package.json'));
  const files = readdirSync(folder).filter((name) => name.endsWith('.accpl'));
  return files.flatMap((name) => readAgreements(readFileSync(new URL(name, folder), 'utf8')));
}

/** Fills a new instance through its API, so that the history is as real, and as provable, as any other. */
export async function seedDemo(url: string, admin: string): Promise<DemoKeys> {
  async function send<Answer>(method: string, path: string, body?: object, key = admin): Promise<Answer> {
    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
    const response = await fetch(`${url}${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`The demo could not be set up: ${method} ${path} answered ${text}`);
    return JSON.parse(text || 'null') as Answer;
  }
  const createKey = async (name: string, role: Role): Promise<string> =>
    (await send<{ secret: string }>('POST', '/v1/keys', { name, role })).secret;

  const platform = await createKey('storefront', 'platform');
  const auditor = await createKey('rights-office', 'auditor');
  for (const agreement of [...exampleAgreements(), ...readAgreements(CLIP_AGREEMENT)]) {
    await send('POST', '/v1/agreements', agreement);
  }
  await send('POST', '/v1/licenses/batch', { requests: REQUESTS_BEFORE_FACTS }, platform);
  for (const { path, body } of FACTS) await send('POST', path, body);
  await send('POST', '/v1/licenses/batch', { requests: REQUESTS_AFTER_FACTS }, platform);
  await send('PUT', `/v1/assets/${encodeURIComponent(CLIP_ASSET)}/content-keys/${CLIP_KEY.kid}`, { key: CLIP_KEY.key });
  await send('POST', '/v1/audits', {}, auditor);

  // The console's first screen reads what the worker indexes, and should not open empty.
  const decisions = REQUESTS_BEFORE_FACTS.length + REQUESTS_AFTER_FACTS.length;
  for (const deadlineMs = Date.now() + WORKER_WAIT_MS; Date.now() < deadlineMs; await sleep(100)) {
    const { items } = await send<{ items: unknown[] }>('GET', `/v1/decisions?limit=${decisions}`);
    if (items.length === decisions) break;
  }
  return { admin, auditor, platform, reporter: await createKey('royalties', 'reporter') };
}
