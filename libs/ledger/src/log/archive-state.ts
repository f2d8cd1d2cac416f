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

/** The end of the first archived segment that has an event at or after a time. */
export async function segmentEndFrom(db: Queryable, timeMs: number): Promise<number | undefined> {
  const { rows } = await db.query<{ through: number }>(
    'SELECT through FROM archive_segments WHERE last_time_ms >= $1 ORDER BY last_time_ms, through LIMIT 1',
    [timeMs],
  );
  return rows[0]?.through;
}
