import type { Queryable } from '#ledger';
import { TILE_WIDTH, TileSet } from './tiles.js';

/** A whole number of tiles. */
export const LEAVES_PER_READ = 256 * TILE_WIDTH;

/** The stored leaf hashes after a position, which is a multiple of TILE_WIDTH. */
export async function readStoredLeaves(db: Queryable, after: number, through: number): Promise<(Buffer | undefined)[]> {
  const length = Math.ceil((through - after) / TILE_WIDTH);
  const ids = Array.from({ length }, (_, offset) => ({ tier: 0, index: after / TILE_WIDTH + offset }));
  const tiles = await TileSet.restored(db, ids);
  const leaves = ids.flatMap((id) => {
    const hashes = tiles.hashesOf(id);
    return Array.from({ length: TILE_WIDTH }, (_, slot) => hashes[slot]);
  });
  return leaves.slice(0, through - after);
}

/** The first `size` positions, as `[after, through]` pairs of one read each. */
export function* leafPages(size: number): Generator<[after: number, through: number]> {
  for (let after = 0; after < size; after += LEAVES_PER_READ) yield [after, Math.min(size, after + LEAVES_PER_READ)];
}
