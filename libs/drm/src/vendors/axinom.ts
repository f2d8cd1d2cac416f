import { createCipheriv } from 'node:crypto';
import { type JWTPayload, SignJWT } from 'jose';
import { canonicalJson } from '#licensing';
import { type ContentKey, uuidOf } from '../content-key.js';
import type { Term } from './term.js';
import type { Vendor } from './vendor.js';

/** https://docs.axinom.com/services/drm/license-service/entitlement-message */
export const axinom: Vendor = {
  name: 'axinom',
  needs: 'ACCPL_AXINOM_KEY_ID and ACCPL_AXINOM_KEY',
  signer({ axinom: account }) {
    if (!account) return undefined;
    const secret = Buffer.from(account.key, 'base64');
    return (keys, term) =>
      new SignJWT(payloadOf(account.keyId, secret, keys, term))
        .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
        .sign(secret);
  },
};

function payloadOf(secretId: string, secret: Buffer, keys: readonly ContentKey[], term: Term): JWTPayload {
  const policies = namedPolicies(keys);
  const inline = keys.map((key) => ({
    id: uuidOf(key.kid),
    encrypted_key: encrypt(key, secret),
    iv: key.iv && Buffer.from(key.iv, 'hex').toString('base64'),
    usage_policy: key.usagePolicy && policies.get(canonicalJson(key.usagePolicy))?.name,
  }));
  return {
    version: 1,
    com_key_id: secretId,
    begin_date: term.from.toISOString(),
    expiration_date: term.until.toISOString(),
    message: {
      type: 'entitlement_message',
      version: 2,
      license: {
        expiration_datetime: term.playbackEnds?.toISOString(),
        allow_persistence: term.offline ?? false,
        // Unlike Widevine, these would otherwise look at the expiry only when play starts.
        playready: { real_time_expiration: true },
        fairplay: { real_time_expiration: true },
      },
      content_keys_source: { inline },
      content_key_usage_policies: policies.size > 0 ? [...policies.values()] : undefined,
    },
  };
}

function encrypt({ kid, key }: ContentKey, secret: Buffer): string {
  const cipher = createCipheriv('aes-256-cbc', secret, Buffer.from(kid, 'hex')).setAutoPadding(false);
  return Buffer.concat([cipher.update(key), cipher.final()]).toString('base64');
}

/** Each distinct policy once. Two never share a name, or a key could get the laxer one. */
function namedPolicies(keys: readonly ContentKey[]): Map<string, { name: string }> {
  const policies = new Map<string, { name: string }>();
  const taken = new Set<string>();
  for (const { usagePolicy, kid } of keys) {
    if (!usagePolicy || policies.has(canonicalJson(usagePolicy))) continue;
    let name = (typeof usagePolicy.name === 'string' && usagePolicy.name.trim()) || `policy-${policies.size + 1}`;
    while (taken.has(name.toLowerCase())) name += `-${kid}`;
    taken.add(name.toLowerCase());
    policies.set(canonicalJson(usagePolicy), { ...usagePolicy, name });
  }
  return policies;
}
