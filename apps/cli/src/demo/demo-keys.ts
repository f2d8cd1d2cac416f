import { newApiKeyId, newApiKeySecret } from '#ledger';
import type { ApiKey, Role } from '#licensing';

/** A secret for each role. */
export type DemoKeys = Record<Role, string>;

export function newDemoKeys(): DemoKeys {
  return {
    admin: newApiKeySecret(),
    auditor: newApiKeySecret(),
    platform: newApiKeySecret(),
    reporter: newApiKeySecret(),
  };
}

function keyOf(name: string, role: Role, rights: Partial<ApiKey> = {}): ApiKey {
  return { id: newApiKeyId(), name, role, client: name, assetPrefix: null, facts: false, ...rights };
}

export const STOREFRONT = keyOf('storefront', 'platform', {
  issue: true,
  entitlements: true,
  groups: ['premium', 'basic', 'patrons'],
});

/** Every key but the first admin's. */
export const API_KEYS: readonly ApiKey[] = [
  STOREFRONT,
  keyOf('rights-office', 'auditor'),
  keyOf('film-studio', 'reporter', { assetPrefix: 'film:', dimensions: ['context.territory'] }),
];
