import type { Queryable } from '../database.js';

export interface ArchiveState {
  /** Null until the first segment fixes it. */
  readonly segmentEvents: number | null;
  /** The events through it were read back from the archive, and its head names them. */
  readonly archivedThrough: number;
  /** The events through it are gone from Postgres, or going. It moves before any of them is deleted. */
  readonly prunedThrough: number;
  /** Why archiving has stopped. */
  readonly error: string | null;
}

export async function archiveState(db: Queryable): Promise<ArchiveState> {
  const { rows } = await db.query<ArchiveState>(
    `SELECT segment_events AS "segmentEvents", archived_through AS "archivedThrough",
       pruned_through AS "prunedThrough", error FROM archive`,
  );
  if (!rows[0]) throw new Error('The table archive is empty.');
  return rows[0];
}
