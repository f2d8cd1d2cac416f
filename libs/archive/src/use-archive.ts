import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { damagedSegment, openStore } from '#archive/store';
import { archiveState, readPrunedEventsFrom, type Queryable, type Range } from '#ledger';
import { SetupError, type Settings } from '#ledger/settings';
import { readRoot, TreeDamaged } from '#transparency';
import { SegmentCache } from './segment-cache.js';

const URL_KEY = 'accpl archive';

/** Has `logOn` read pruned events from an archive. A thread calls it with no URL, and gets its parent's. */
export function useArchive(url = getEnvironmentData(URL_KEY) as string | undefined): void {
  if (url !== undefined) setEnvironmentData(URL_KEY, url);
  const store = url === undefined ? undefined : openStore(url);
  readPrunedEventsFrom({ checked: new SegmentCache(store, storedRoot), unchecked: new SegmentCache(store) });
}

function storedRoot(db: Queryable, { after, through }: Range): Promise<Buffer> {
  return readRoot(db, { start: after, end: through }).catch((error: unknown) => {
    if (!(error instanceof TreeDamaged)) throw error;
    throw damagedSegment(after + 1, 'cannot be checked until a rebuild has mended the stored tree');
  });
}

/** Refuses settings that contradict what the ledger has done. It does not reach for the archive. */
export async function checkArchiveSettings(db: Queryable, settings: Settings): Promise<void> {
  const { prunedThrough, segmentEvents, error } = await archiveState(db);
  if (settings.archiveUrl === undefined) {
    if (prunedThrough > 0) {
      throw new SetupError(
        `Events 1 to ${prunedThrough} were pruned, and are only in the archive. Set ACCPL_ARCHIVE_URL to it.`,
      );
    }
    if (error !== null) await db.query('UPDATE archive SET error = NULL');
  }
  const wanted = settings.archiveSegmentEvents ?? segmentEvents;
  if (segmentEvents !== null && wanted !== segmentEvents) {
    throw new SetupError(
      `ACCPL_ARCHIVE_SEGMENT_EVENTS is ${wanted}, but the first segment fixed it at ${segmentEvents}, for good.`,
    );
  }
}
