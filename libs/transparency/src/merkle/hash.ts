import { hash } from 'node:crypto';
import { HASH_BYTES, LEAF_PREFIX, NODE_PREFIX } from './web-hash.js';

export const EMPTY_ROOT: Buffer = hash('sha256', '', 'buffer');

const nodeInput = Buffer.alloc(1 + 2 * HASH_BYTES, NODE_PREFIX);
const leafInput = Buffer.alloc(16_384, LEAF_PREFIX);

// A digest asked for as a Buffer gets memory of its own, which costs more than the hashing. This one is pooled.
function sha256(input: string | Uint8Array): Buffer {
  return Buffer.from(hash('sha256', input, 'binary'), 'binary');
}

/** The RFC 6962 hash of one event's line, without its newline. */
export function hashLeaf(line: string | Uint8Array): Buffer {
  if (typeof line === 'string') return sha256(`\0${line}`);
  if (line.length >= leafInput.length) return sha256(Buffer.concat([leafInput.subarray(0, 1), line]));
  leafInput.set(line, 1);
  return sha256(leafInput.subarray(0, 1 + line.length));
}

export function hashChildren(left: Uint8Array, right: Uint8Array): Buffer {
  nodeInput.set(left, 1);
  nodeInput.set(right, 1 + HASH_BYTES);
  return sha256(nodeInput);
}

/** The root over adjacent complete subtrees, given largest first. */
export function hashSubtrees(subtrees: readonly Buffer[]): Buffer {
  return subtrees.length === 0 ? EMPTY_ROOT : subtrees.reduceRight((right, left) => hashChildren(left, right));
}
