import { hashChildren, hashSubtrees } from './hash.js';

/** An RFC 6962 tree that keeps only its right edge (a compact range): one hash for each set bit of its size. */
export class StreamingTree {
  private readonly edge: Buffer[];

  /** Starts empty, or carries on from an earlier tree's `size` and `subtrees`. */
  constructor(
    public size = 0,
    subtrees: readonly Buffer[] = [],
  ) {
    const expected = size.toString(2).replaceAll('0', '').length;
    if (subtrees.length !== expected) throw new Error(`A tree of ${size} leaves has ${expected} complete subtrees`);
    this.edge = [...subtrees];
  }

  get subtrees(): readonly Buffer[] {
    return this.edge;
  }

  /** `onSubtree` hears of each subtree that the leaf completes, from the leaf itself upwards. */
  append(leafHash: Buffer, onSubtree?: (level: number, hash: Buffer) => void): void {
    let hash = leafHash;
    onSubtree?.(0, hash);
    // Division and not shifts, which stop at 32 bits.
    for (let index = this.size, level = 1; index % 2 === 1; index = (index - 1) / 2, level += 1) {
      hash = hashChildren(this.edge.pop() as Buffer, hash);
      onSubtree?.(level, hash);
    }
    this.edge.push(hash);
    this.size += 1;
  }

  root(): Buffer {
    return hashSubtrees(this.edge);
  }
}

export function rootOf(hashes: Iterable<Buffer>): Buffer {
  const tree = new StreamingTree();
  for (const hash of hashes) tree.append(hash);
  return tree.root();
}
