import { equalBytes } from './bytes.js';
import { consistencyPath, inclusionPath } from './proof-paths.js';
import { HASH_BYTES, nodeHashOf, webSha256, type Sha256 } from './web-hash.js';

export interface TreeHead {
  size: number;
  root: Uint8Array;
}

/** Whether the proof shows the leaf in the tree. The event at position n is leaf n - 1. */
export async function verifyInclusion(
  leaf: { index: number; hash: Uint8Array },
  tree: TreeHead,
  proof: readonly Uint8Array[],
  sha256: Sha256 = webSha256,
): Promise<boolean> {
  if (!isCount(leaf.index) || !isCount(tree.size) || leaf.index >= tree.size) return false;
  const path = inclusionPath(leaf.index, tree.size);
  if (proof.length !== path.length || ![leaf.hash, ...proof].every(isHash)) return false;

  let hash = leaf.hash;
  for (const [step, { start }] of path.entries()) {
    const sibling = proof[step] as Uint8Array;
    hash = await (start > leaf.index ? nodeHashOf(hash, sibling, sha256) : nodeHashOf(sibling, hash, sha256));
  }
  return equalBytes(hash, tree.root);
}

/** Whether the proof shows that the newer tree begins with every leaf of the older one. */
export async function verifyConsistency(
  older: TreeHead,
  newer: TreeHead,
  proof: readonly Uint8Array[],
  sha256: Sha256 = webSha256,
): Promise<boolean> {
  if (!isCount(older.size) || !isCount(newer.size) || older.size > newer.size) return false;
  const path = consistencyPath(older.size, newer.size);
  if (proof.length !== path.length || ![older.root, ...proof].every(isHash)) return false;
  if (older.size === 0) {
    const emptyRoot = await sha256(new Uint8Array());
    return equalBytes(older.root, emptyRoot) && (newer.size > 0 || equalBytes(newer.root, emptyRoot));
  }

  let olderHash = older.root;
  let newerHash = older.root;
  for (const [step, { start, end }] of path.entries()) {
    const hash = proof[step] as Uint8Array;
    if (end === older.size) {
      olderHash = newerHash = hash;
    } else if (start >= older.size) {
      newerHash = await nodeHashOf(newerHash, hash, sha256);
    } else {
      olderHash = await nodeHashOf(hash, olderHash, sha256);
      newerHash = await nodeHashOf(hash, newerHash, sha256);
    }
  }
  return equalBytes(olderHash, older.root) && equalBytes(newerHash, newer.root);
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

function isHash(bytes: Uint8Array): boolean {
  return bytes.length === HASH_BYTES;
}
