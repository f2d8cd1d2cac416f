import type { Settings } from '#ledger/settings';
import { axinom } from './axinom.js';
import type { Vendor } from './vendor.js';

export const VENDORS: readonly Vendor[] = [axinom];

/** Clear Key would hand over in the clear the very keys that a vendor protects. */
export function servesClearKey(settings: Settings): boolean {
  return settings.clearKey ?? VENDORS.every((vendor) => !vendor.signer(settings));
}
