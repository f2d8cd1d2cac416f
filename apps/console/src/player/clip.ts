import type { AccplClient } from '#client';
import type { Caller } from '../service/types.js';

/** The requests that `accpl demo` has agreements for: Alice has two plays, and Bob one stream at a time. */
export const CLIP_REQUEST = { subject: 'Alice', action: 'play', asset: 'accpl:test-clip' };
export const STREAM_REQUEST = { ...CLIP_REQUEST, subject: 'Bob' };

export const CLIP_MANIFEST = 'clip/manifest.mpd';

export async function hasClipAgreement(
  api: AccplClient,
  { role, assetPrefix, subjectPrefix }: Caller,
): Promise<boolean> {
  if (!['admin', 'platform'].includes(role) || !CLIP_REQUEST.asset.startsWith(assetPrefix ?? '')) return false;
  // The page plays as both Alice and Bob.
  return !subjectPrefix && (await api.check(CLIP_REQUEST)).results.length > 0;
}
