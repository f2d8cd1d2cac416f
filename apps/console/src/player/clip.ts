import type { AccplClient } from '#client';
import type { Caller } from '../service/types.js';

/** The request that `accpl demo` has an agreement for. */
export const CLIP_REQUEST = { subject: 'Alice', action: 'play', asset: 'accpl:test-clip' };

export const CLIP_MANIFEST = 'clip/manifest.mpd';

export async function hasClipAgreement(api: AccplClient, { role, assetPrefix }: Caller): Promise<boolean> {
  if (!['admin', 'platform'].includes(role) || !CLIP_REQUEST.asset.startsWith(assetPrefix ?? '')) return false;
  return (await api.check(CLIP_REQUEST)).results.length > 0;
}
