import { concatBytes, utf8 } from './bytes.js';

export const HASH_BYTES = 32;
export const LEAF_PREFIX = 0;
export const NODE_PREFIX = 1;

export type Sha256 = (bytes: Uint8Array<ArrayBuffer>) => Uint8Array | Promise<Uint8Array>;

/** Web Crypto's SHA-256. A page served over plain HTTP from another host has none, and passes its own. */
export const webSha256: Sha256 = async (bytes) => new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));

export async function leafHashOf(line: string, sha256: Sha256 = webSha256): Promise<Uint8Array> {
  return sha256(concatBytes([LEAF_PREFIX], utf8(line)));
}

export async function nodeHashOf(left: Uint8Array, right: Uint8Array, sha256: Sha256): Promise<Uint8Array> {
  return sha256(concatBytes([NODE_PREFIX], left, right));
}
