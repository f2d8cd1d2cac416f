import type { Queryable } from '#ledger';
import { StreamingTree, subtreesOf } from '#transparency/merkle';
import { TILE_HEIGHT, TILE_WIDTH, TileSet, type Tile, type TileId } from './tiles.js';

/** Grows a tree leaf by leaf, and cuts it into tiles. */
export class TileBuilder {
  private full: Tile[] = [];

  constructor(
    readonly tree = new StreamingTree(),
    /** The hashes of each tier's unfinished tile. */
    private readonly open: Buffer[][] = [],
  ) {}

  /** Carries on from the stored tree of that size. The caller compares its root with a signed one. */
  static async resume(db: Queryable, size: number): Promise<TileBuilder> {
    const whole = { start: 0, end: size };
    const tiles = await TileSet.covering(db, [whole]);
    const subtrees = subtreesOf(whole).map((subtree) => tiles.subtreeRoot(subtree));
    const open: Buffer[][] = [];
    for (let tier = 0; TILE_WIDTH ** tier <= size; tier += 1) {
      open.push(tiles.hashesOf(openTile(tier, size)).slice(0, Math.floor(size / TILE_WIDTH ** tier) % TILE_WIDTH));
    }
    return new TileBuilder(new StreamingTree(size, subtrees), open);
  }

  append(leafHash: Buffer): void {
    this.tree.append(leafHash, this.onSubtree);
  }

  /** The tiles that were filled since the last call. */
  takeFullTiles(): Tile[] {
    const { full } = this;
    this.full = [];
    return full;
  }

  openTiles(): Tile[] {
    return this.open.flatMap((hashes, tier) =>
      hashes.length === 0 ? [] : [{ ...openTile(tier, this.tree.size), hashes: Buffer.concat(hashes) }],
    );
  }

  private readonly onSubtree = (level: number, hash: Buffer): void => {
    if (level % TILE_HEIGHT !== 0) return;
    const tier = level / TILE_HEIGHT;
    const hashes = (this.open[tier] ??= []);
    if (hashes.push(hash) < TILE_WIDTH) return;
    this.full.push({ ...openTile(tier, this.tree.size), hashes: Buffer.concat(hashes) });
    this.open[tier] = [];
  };
}

function openTile(tier: number, size: number): TileId {
  return { tier, index: Math.floor(size / TILE_WIDTH ** (tier + 1)) };
}
