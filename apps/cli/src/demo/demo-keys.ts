import { newApiKeyId, newApiKeySecret } from '#ledger';
import type { ApiKey, KeyScopes, Role } from '#licensing';

/** A secret for each role that can sign in to the console. */
export type DemoKeys = Record<Exclude<Role, 'monitor'>, string>;
type DemoKey = ApiKey & { readonly role: keyof DemoKeys };

export function newDemoKeys(): DemoKeys {
  return {
    admin: newApiKeySecret(),
    auditor: newApiKeySecret(),
    platform: newApiKeySecret(),
    reporter: newApiKeySecret(),
  };
}

function keyOf(name: string, role: keyof DemoKeys, rights: KeyScopes & { assetPrefix?: string } = {}): DemoKey {
  return { id: newApiKeyId(), name, role, client: name, assetPrefix: null, facts: false, ...rights };
}

export const STOREFRONT = keyOf('storefront', 'platform', {
  issue: true,
  entitlements: true,
  groups: ['premium', 'basic', 'patrons', 'suspended'],
});

/** Every key but the first admin's. */
export const API_KEYS: readonly DemoKey[] = [
  STOREFRONT,
  keyOf('rights-office', 'auditor'),
  keyOf('film-studio', 'reporter', { assetPrefix: 'film:', dimensions: ['context.territory'] }),
];
