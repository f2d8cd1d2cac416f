import { damagedSegment, segmentLines, type ArchiveStore } from '#archive/store';
import type { Range } from '#ledger';
import { hashLeaf, StreamingTree } from '#transparency/merkle';

/** A segment's lines, which are true only once this has ended without throwing. With no `root`, they are only counted. */
export async function* readSegment(
  store: ArchiveStore,
  { after, through }: Range,
  root: Buffer | undefined,
): AsyncGenerator<Buffer[]> {
  const [tree, size] = [new StreamingTree(), through - after];
  for await (const lines of segmentLines(store, after + 1)) {
    for (const line of lines) tree.append(hashLeaf(line));
    if (tree.size > size) throw damagedSegment(after + 1, `has more than ${size} events`);
    yield lines;
  }
  if (tree.size < size) throw damagedSegment(after + 1, `has ${tree.size} of its ${size} events`);
  if (root && !root.equals(tree.root())) throw damagedSegment(after + 1, "does not match this ledger's tree");
}
