import { uncheckedLogOn, type Queryable } from '#ledger';
import { equalBytes, type TreeHead } from '#transparency/merkle';
import { newestCheckpoint } from './checkpoint-reads.js';
import { leafPages } from './leaf-reads.js';
import { Notary, type LedgerIdentity } from './notary.js';
import { TileBuilder } from './tile-builder.js';
import { differingTiles, tileValues, WRITE_TILES_SQL, type Tile } from './tiles.js';

/** The ledger is not what was signed, so nothing more may be signed. */
export class LedgerMismatch extends Error {
  override readonly name = 'LedgerMismatch';
}

/** Makes damaged tiles again from the events, and gives their number. Throws LedgerMismatch for altered events. */
export async function repairTree(db: Queryable, identity: LedgerIdentity): Promise<number> {
  const stored = await newestCheckpoint(db);
  return stored ? repairTiles(db, await requireOwn(new Notary(identity), stored.note)) : 0;
}

export async function requireOwn(notary: Notary, note: string): Promise<TreeHead> {
  const checkpoint = await notary.authenticate(note);
  if (checkpoint) return checkpoint;
  throw new LedgerMismatch('The newest stored checkpoint is not signed by any key in the key file.');
}

export async function repairTiles(db: Queryable, signed: TreeHead): Promise<number> {
  // The stored leaves are what shows which event was altered, so nothing is written until the events are known good.
  await rehash(db, signed, () => Promise.resolve());
  let repaired = 0;
  await rehash(db, signed, async (tiles) => {
    const damaged = await differingTiles(db, tiles);
    if (damaged.length > 0) await db.query(WRITE_TILES_SQL, tileValues(damaged));
    repaired += damaged.length;
  });
  return repaired;
}

async function rehash(db: Queryable, signed: TreeHead, onTiles: (tiles: Tile[]) => Promise<void>): Promise<void> {
  const builder = new TileBuilder();
  for (const [after, through] of leafPages(signed.size)) {
    for (const hash of await uncheckedLogOn(db).leafHashes({ after, through })) {
      if (!hash) throw new LedgerMismatch(`Event ${builder.tree.size + 1} was signed for, and is missing.`);
      builder.append(hash);
    }
    await onTiles(builder.takeFullTiles());
  }
  if (!equalBytes(builder.tree.root(), signed.root)) {
    throw new LedgerMismatch(`The first ${signed.size} events no longer have the root that was signed.`);
  }
  await onTiles(builder.openTiles());
}
