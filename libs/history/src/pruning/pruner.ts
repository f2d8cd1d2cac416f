import type pg from 'pg';
import type { Archiver } from '#archive';
import {
  archiveState,
  deletePruned,
  firstRetained,
  readLedgerTime,
  segmentEndFrom,
  writeDurably,
  type Sequencer,
} from '#ledger';
import { announcePruning, PRUNER_KEY } from '#licensing';
import { dropPrunedTiles } from '#transparency';
import { advanceBase } from '../base.js';

export interface PrunerOptions {
  readonly db: pg.Pool;
  readonly sequencer: Sequencer;
  readonly retainMs: number;
  readonly archiver: Archiver;
}

/**
 * Prunes the oldest segment if it is due, and says whether to look again at once. Each step may be done twice, so after a
 * kill, or beside another worker, it simply starts over. Only the announcement takes the ledger's lock.
 */
export async function pruneSegment({ db, sequencer, archiver, retainMs }: PrunerOptions): Promise<boolean> {
  const { segmentEvents, archivedThrough, prunedThrough, error } = await archiveState(db);
  // A rebuild can leave the base a little way back.
  if (await advanceBase(db, prunedThrough)) return true;
  if (segmentEvents === null || error !== null) return false;

  const isHalfDeleted = (await firstRetained(db)) <= prunedThrough;
  const through = prunedThrough + (isHalfDeleted ? 0 : segmentEvents);
  const after = through - segmentEvents;
  const oldestKeptMs = (await readLedgerTime(db)).clockMs - retainMs;
  const isDue = through <= archivedThrough && through < ((await segmentEndFrom(db, oldestKeptMs)) ?? Infinity);
  if (!isDue && !isHalfDeleted) return false;

  await archiver.confirm(after + 1);
  await sequencer.submit<'LedgerPruned', true>({ by: PRUNER_KEY, rule: announcePruning(through) });
  while (await advanceBase(db, through));
  await writeDurably(db, async (client) => {
    const { rowCount } = await client.query(
      'UPDATE archive SET pruned_through = $2 WHERE pruned_through = $1 AND error IS NULL',
      [after, through],
    );
    if (rowCount === 1) await dropPrunedTiles(client, { after, through });
  });
  while (await deletePruned(db));
  return true;
}
