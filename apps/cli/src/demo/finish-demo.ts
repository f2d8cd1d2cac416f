import { setTimeout as sleep } from 'node:timers/promises';
import { AccplClient } from '#client';
import { CLIP_ASSET, CLIP_KEY } from './clip.js';
import type { DemoKeys } from './demo-keys.js';

const WORKER_WAIT_MS = 30_000;

/** What takes a running service: the clip's key, an audit, and the worker's index of the history. */
export async function finishDemo(url: string, keys: DemoKeys): Promise<void> {
  const admin = new AccplClient({ url, key: keys.admin });
  await admin.storeContentKey(CLIP_ASSET, CLIP_KEY.kid, { key: CLIP_KEY.key });
  await new AccplClient({ url, key: keys.auditor }).call('post', '/v1/audits');

  // The console's first screen reads what the worker indexes, and should not open empty.
  const from = new Date(Date.now() - 3_600_000).toISOString();
  for (const deadlineMs = Date.now() + WORKER_WAIT_MS; Date.now() < deadlineMs; await sleep(100)) {
    if ((await admin.call('get', '/v1/decisions', { query: { from, limit: 1 } })).items.length > 0) return;
  }
}
