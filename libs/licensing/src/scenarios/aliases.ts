import { type Alias, isAlias, isCollection, isNode, isPair, isScalar, type Node } from 'yaml';

/** In characters, roughly, as if each alias were written out. */
const MOST_EXPANDED = 10_000_000;
const NODE_SIZE = 10;
/** The parser searches all earlier aliases for each one, so their number needs a bound too: under 25,000. */
const ALIAS_SIZE = 400;

/** Bounds what a file's aliases stand for. The parser's own bound counts them, and so takes plain reuse for a bomb. */
export class AliasBudget {
  private expanded = 0;

  constructor(private readonly refusal: (cause: string, alias: Alias) => Error) {}

  /** Throws at the first alias of a document that has no anchor, contains itself or passes the bound. */
  check(root: unknown): void {
    const anchors = new Map<string, Node>();
    const sizes = new Map<Node, number>();
    const sizeOf = (node: unknown): number => {
      if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
      if (!isNode(node)) return 0;
      if (isAlias(node)) {
        const anchored = anchors.get(node.source);
        if (!anchored) throw this.refusal(`*${node.source} has no anchor &${node.source} before it`, node);
        const size = sizes.get(anchored);
        if (size === undefined) throw this.refusal(`*${node.source} is inside what it stands for`, node);
        return this.spend(ALIAS_SIZE + size, node);
      }
      if (node.anchor) anchors.set(node.anchor, node);
      let size = NODE_SIZE + (isScalar(node) ? (node.source?.length ?? 0) : 0);
      if (isCollection(node)) for (const item of node.items) size += sizeOf(item);
      if (node.anchor) sizes.set(node, size);
      return size;
    };
    sizeOf(root);
  }

  private spend(size: number, alias: Alias): number {
    this.expanded += size;
    if (this.expanded <= MOST_EXPANDED) return size;
    throw this.refusal(`with *${alias.source}, the file's aliases stand for too much: about 10 MB is the most`, alias);
  }
}
