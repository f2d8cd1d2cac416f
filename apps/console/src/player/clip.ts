import type { Api } from '../service/api.js';
import type { Caller, Decision } from '../service/types.js';

/** The request that `accpl demo` has an agreement for. */
export const CLIP_REQUEST = { subject: 'Alice', action: 'play', asset: 'accpl:test-clip' };

export const CLIP_MANIFEST = 'clip/manifest.mpd';

export async function hasClipAgreement(api: Api, { role, assetPrefix }: Caller): Promise<boolean> {
  if (role === 'auditor' || !CLIP_REQUEST.asset.startsWith(assetPrefix ?? '')) return false;
  return (await api.post<Decision>('/v1/check', CLIP_REQUEST)).results.length > 0;
}
