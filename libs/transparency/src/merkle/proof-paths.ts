// Which hashes make up a proof (RFC 6962, 2.1.1 and 2.1.2). Provers and verifiers walk the same paths.

/** The leaves from `start` up to, and without, `end`. */
export interface LeafRange {
  start: number;
  end: number;
}

/** The complete subtree over the leaves from `index * 2 ** level`. */
export interface Subtree {
  level: number;
  index: number;
}

/** The ranges whose roots prove that a leaf is in a tree, from the leaf upwards. */
export function inclusionPath(leafIndex: number, size: number): LeafRange[] {
  const path: LeafRange[] = [];
  let node = { start: 0, end: size };
  while (node.end - node.start > 1) node = descend(node, leafIndex, path);
  return path.reverse();
}

/** The ranges whose roots prove that a tree begins with an older one, from the bottom upwards. */
export function consistencyPath(olderSize: number, size: number): LeafRange[] {
  if (olderSize === 0) return [];
  const path: LeafRange[] = [];
  let node = { start: 0, end: size };
  while (node.end > olderSize) node = descend(node, olderSize - 1, path);
  // A node that starts at 0 is the older tree itself, whose root the verifier has.
  if (node.start > 0) path.push(node);
  return path.reverse();
}

/** Splits a node's range into its complete subtrees, largest first. */
export function subtreesOf({ start, end }: LeafRange): Subtree[] {
  const subtrees: Subtree[] = [];
  while (start < end) {
    const level = floorLog2(end - start);
    subtrees.push({ level, index: start / 2 ** level });
    start += 2 ** level;
  }
  return subtrees;
}

/** Steps to the child that holds the leaf, and notes the other child. */
function descend({ start, end }: LeafRange, leafIndex: number, siblings: LeafRange[]): LeafRange {
  const middle = start + 2 ** floorLog2(end - start - 1);
  const left = { start, end: middle };
  const right = { start: middle, end };
  siblings.push(leafIndex < middle ? right : left);
  return leafIndex < middle ? left : right;
}

// Math.log2 rounds up just below large powers of two.
function floorLog2(value: number): number {
  return value.toString(2).length - 1;
}
