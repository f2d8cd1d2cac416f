import { quote } from '#accpl';
import { canonicalJson } from '#licensing';
import { seal, unseal } from '#ledger/signing';
import type { ContentKey, ContentKeyTerms } from './content-key.js';

export interface SealedKey extends ContentKeyTerms {
  readonly sealed: Buffer;
}

export class UnreadableKey extends Error {
  constructor({ kid, asset }: ContentKeyTerms) {
    const remedy = 'Store it again with a PUT, or remove it.';
    super(`Content key ${kid} of ${quote(asset)} does not decrypt: its row was changed in the database. ${remedy}`);
  }
}

export function sealKey({ key, ...terms }: ContentKey, storageKey: Buffer): Buffer {
  return seal(storageKey, key, boundTerms(terms));
}

export function unsealKey({ sealed, ...terms }: SealedKey, storageKey: Buffer): ContentKey {
  const key = unseal(storageKey, sealed, boundTerms(terms));
  if (!key) throw new UnreadableKey(terms);
  return { ...terms, key };
}

/**
 * Authenticated with the key, so that a row moved to another asset, or freed of its terms, is useless.
 * A usage policy or an IV is bound only where there is one, so that rows stored without its column still decrypt.
 */
function boundTerms({ asset, kid, prerequisite, usagePolicy, iv }: ContentKeyTerms): string {
  return canonicalJson([asset, kid, prerequisite, ...(usagePolicy ? [usagePolicy] : []), ...(iv ? [iv] : [])]);
}
