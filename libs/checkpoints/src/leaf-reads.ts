import type { Queryable } from '#ledger';
import { HASH_BYTES } from '#merkle';
import { TILE_WIDTH, TileSet } from './tiles.js';

/** A whole number of tiles. */
export const LEAVES_PER_READ = 256 * TILE_WIDTH;

const POSITION_BYTES = 8;

/**
 * The leaf hash of each event after a position, undefined where it is missing.
 * Postgres does the hashing, so the lines themselves never travel.
 */
export async function hashEvents(db: Queryable, after: number, through: number): Promise<(Buffer | undefined)[]> {
  const { rows } = await db.query<{ packed: Buffer | null }>(
    `SELECT string_agg(int8send(position) || sha256(decode('00', 'hex') || convert_to(line, 'UTF8')), '') AS packed
     FROM events WHERE position > $1 AND position <= $2`,
    [after, through],
  );
  const packed = rows[0]?.packed ?? Buffer.alloc(0);
  const hashes = new Array<Buffer | undefined>(through - after).fill(undefined);
  for (let offset = 0; offset < packed.length; offset += POSITION_BYTES + HASH_BYTES) {
    const position = Number(packed.readBigInt64BE(offset));
    hashes[position - after - 1] = packed.subarray(offset + POSITION_BYTES, offset + POSITION_BYTES + HASH_BYTES);
  }
  return hashes;
}

/** The stored leaf hashes after a position, which is a multiple of TILE_WIDTH. */
export async function readStoredLeaves(db: Queryable, after: number, through: number): Promise<(Buffer | undefined)[]> {
  const length = Math.ceil((through - after) / TILE_WIDTH);
  const ids = Array.from({ length }, (_, offset) => ({ tier: 0, index: after / TILE_WIDTH + offset }));
  const tiles = await TileSet.read(db, ids);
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
