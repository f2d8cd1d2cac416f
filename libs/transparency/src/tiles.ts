import { archiveState, logOn, type Queryable, type Range } from '#ledger';
import { HASH_BYTES, hashSubtrees, rootOf, subtreesOf, type LeafRange, type Subtree } from '#transparency/merkle';

/** A tile spans this many levels of the tree, and stores only the lowest of them. */
export const TILE_HEIGHT = 6;
export const TILE_WIDTH = 2 ** TILE_HEIGHT;

/** A tile of these tiers goes with its segment, where it lies within one. The rest are a byte for a hundred events. */
const PRUNABLE_TIERS = [0, 1];

export interface TileId {
  readonly tier: number;
  readonly index: number;
}

export interface Tile extends TileId {
  /** Up to TILE_WIDTH hashes, end to end. */
  readonly hashes: Buffer;
}

/** The stored tree lacks a hash. Workers make it again from the events. */
export class TreeDamaged extends Error {}

/** Some of the stored tiles, read in one query. */
export class TileSet {
  private constructor(private readonly tiles: Map<string, Buffer>) {}

  static async read(db: Queryable, ids: readonly TileId[]): Promise<TileSet> {
    const { rows } = await db.query<Tile>(
      `SELECT tier, index, hashes FROM tree_tiles
       WHERE (tier, index) IN (SELECT * FROM unnest($1::smallint[], $2::bigint[]))`,
      [ids.map(({ tier }) => tier), ids.map(({ index }) => index)],
    );
    return new TileSet(new Map(rows.map((tile) => [keyOf(tile), tile.hashes])));
  }

  /** The tiles that the roots of these ranges are made from. */
  static covering(db: Queryable, ranges: readonly LeafRange[]): Promise<TileSet> {
    return TileSet.restored(db, ranges.flatMap(subtreesOf).map(placeOf));
  }

  /** As `read`, with the pruned tiles made again from the archive. */
  static async restored(db: Queryable, ids: readonly TileId[]): Promise<TileSet> {
    const set = await TileSet.read(db, ids);
    for (const id of await prunedAmong(
      db,
      ids.filter((each) => !set.tiles.has(keyOf(each))),
    )) {
      if (set.tiles.has(keyOf(id))) continue;
      const leaves = (await logOn(db).leafHashes(rangeOf(id))) as Buffer[];
      const span = TILE_WIDTH ** id.tier;
      const hashes = Array.from({ length: TILE_WIDTH }, (_, slot) =>
        rootOf(leaves.slice(slot * span, (slot + 1) * span)),
      );
      set.tiles.set(keyOf(id), Buffer.concat(hashes));
    }
    return set;
  }

  /** Empty where the tile is missing. */
  hashesOf(id: TileId): Buffer[] {
    return splitHashes(this.tiles.get(keyOf(id)) ?? Buffer.alloc(0));
  }

  /** Whether the stored tile begins with this one. */
  holds(tile: Tile): boolean {
    return this.tiles.get(keyOf(tile))?.subarray(0, tile.hashes.length).equals(tile.hashes) ?? false;
  }

  subtreeRoot(subtree: Subtree): Buffer {
    const place = placeOf(subtree);
    const hashes = this.hashesOf(place).slice(place.first, place.first + place.count);
    if (hashes.length < place.count) throw new TreeDamaged(`Tile ${keyOf(place)} of the Merkle tree is incomplete.`);
    return rootOf(hashes);
  }

  rangeRoot(range: LeafRange): Buffer {
    return hashSubtrees(subtreesOf(range).map((subtree) => this.subtreeRoot(subtree)));
  }
}

/** The hashes of a proof's path: two tiles a tier at most. */
export async function readProof(db: Queryable, path: readonly LeafRange[]): Promise<Buffer[]> {
  const tiles = await TileSet.covering(db, path);
  return path.map((range) => tiles.rangeRoot(range));
}

export async function readRoot(db: Queryable, range: LeafRange): Promise<Buffer> {
  return (await TileSet.covering(db, [range])).rangeRoot(range);
}

/** Deletes the tiles that only the pruned segments in a range need. */
export async function dropPrunedTiles(db: Queryable, { after, through }: Range): Promise<void> {
  const { prunedThrough, segmentEvents } = await archiveState(db);
  for (const tier of prunableTiers(segmentEvents)) {
    const indexes = [after, Math.min(through, prunedThrough)].map((end) => Math.floor(end / TILE_WIDTH ** (tier + 1)));
    await db.query('DELETE FROM tree_tiles WHERE tier = $1 AND index >= $2 AND index < $3', [tier, ...indexes]);
  }
}

/** Ask after reading the tiles, since a prune may come between. */
async function prunedAmong<Id extends TileId>(db: Queryable, ids: readonly Id[]): Promise<Id[]> {
  if (ids.length === 0) return [];
  const { prunedThrough, segmentEvents } = await archiveState(db);
  return ids.filter((id) => prunableTiers(segmentEvents).includes(id.tier) && rangeOf(id).through <= prunedThrough);
}

function prunableTiers(segmentEvents: number | null): number[] {
  return PRUNABLE_TIERS.filter((tier) => TILE_WIDTH ** (tier + 1) <= (segmentEvents ?? 0));
}

function rangeOf({ tier, index }: TileId): Range {
  const span = TILE_WIDTH ** (tier + 1);
  return { after: index * span, through: (index + 1) * span };
}

/** Takes the three values of `tileValues`. It keeps what lies past the new hashes, which a faster worker wrote. */
export const WRITE_TILES_SQL = `
  INSERT INTO tree_tiles (tier, index, hashes) SELECT * FROM unnest($1::smallint[], $2::bigint[], $3::bytea[])
  ORDER BY 1, 2
  ON CONFLICT (tier, index) DO UPDATE
  SET hashes = excluded.hashes || substring(tree_tiles.hashes FROM length(excluded.hashes) + 1)`;

export function tileValues(tiles: readonly Tile[]): unknown[] {
  return [tiles.map(({ tier }) => tier), tiles.map(({ index }) => index), tiles.map(({ hashes }) => hashes)];
}

/** The tiles that are not stored as given, and should be. */
export async function differingTiles(db: Queryable, tiles: readonly Tile[]): Promise<Tile[]> {
  if (tiles.length === 0) return [];
  const stored = await TileSet.read(db, tiles);
  const differing = tiles.filter((tile) => !stored.holds(tile));
  const gone = new Set(
    await prunedAmong(
      db,
      differing.filter((tile) => stored.hashesOf(tile).length === 0),
    ),
  );
  return differing.filter((tile) => !gone.has(tile));
}

function placeOf({ level, index }: Subtree): TileId & { first: number; count: number } {
  const count = 2 ** (level % TILE_HEIGHT);
  const start = index * count;
  return {
    tier: Math.floor(level / TILE_HEIGHT),
    index: Math.floor(start / TILE_WIDTH),
    first: start % TILE_WIDTH,
    count,
  };
}

function keyOf({ tier, index }: TileId): string {
  return `${tier}/${index}`;
}

function splitHashes(bytes: Buffer): Buffer[] {
  const length = Math.floor(bytes.length / HASH_BYTES);
  return Array.from({ length }, (_, index) => bytes.subarray(index * HASH_BYTES, (index + 1) * HASH_BYTES));
}
