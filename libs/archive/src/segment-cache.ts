import { ArchiveUnavailable, segmentName, unavailable, type ArchiveStore } from '#archive/store';
import type { PrunedEvents, Queryable, Range, StoredLine } from '#ledger';
import { readSegment } from './read-segment.js';
import { Spool } from './spool.js';

const FETCHES = 2;
const SEGMENTS = 16;
const KEEP_MS = 60_000;
const QUEUE_WAIT_MS = 15_000;

interface Entry {
  readonly spool: Promise<Spool>;
  readonly expiry: NodeJS.Timeout;
  readers: number;
}

/** Fetches and checks a whole segment before it gives out a line, and keeps the last few for the pages that follow. */
export class SegmentCache implements PrunedEvents {
  /** By the position before each, the least recently read first. */
  private readonly entries = new Map<number, Entry>();
  private readonly fetching = new Set<Promise<unknown>>();

  constructor(
    private readonly store: ArchiveStore | undefined,
    private readonly rootOf?: (db: Queryable, segment: Range) => Promise<Buffer>,
  ) {}

  async read(db: Queryable, { after, through }: Range, size: number): Promise<StoredLine[]> {
    const start = after - (after % size);
    const entry = this.entries.get(start) ?? this.add(db, { after: start, through: start + size });
    this.entries.delete(start);
    this.entries.set(start, entry);
    entry.readers += 1;
    try {
      const lines = await (await entry.spool).lines(after - start, Math.min(size, through - start));
      return lines.map((line, index) => ({ position: after + 1 + index, line }));
    } catch (error) {
      this.drop(start, entry);
      throw error;
    } finally {
      entry.readers -= 1;
      if (this.entries.get(start) !== entry) this.drop(start, entry);
    }
  }

  private add(db: Queryable, segment: Range): Entry {
    if (this.entries.size >= SEGMENTS) {
      const idle = [...this.entries].find(([, { readers }]) => readers === 0);
      if (!idle) throw busy(segment);
      this.drop(...idle);
    }
    const expiry = setTimeout(() => (entry.readers > 0 ? expiry.refresh() : this.drop(segment.after, entry)), KEEP_MS);
    const entry: Entry = { spool: this.fetch(db, segment), expiry: expiry.unref(), readers: 0 };
    return entry;
  }

  private drop(start: number, entry: Entry): void {
    if (this.entries.get(start) === entry) this.entries.delete(start);
    clearTimeout(entry.expiry);
    if (entry.readers === 0) entry.spool.then((spool) => spool.close()).catch(() => undefined);
  }

  private async fetch(db: Queryable, segment: Range): Promise<Spool> {
    const name = segmentName(segment.after + 1);
    if (!this.store)
      throw new ArchiveUnavailable(`This needs the archive's ${name}, but ACCPL_ARCHIVE_URL is not set.`);
    const root = await this.rootOf?.(db, segment);
    const lateMs = performance.now() + QUEUE_WAIT_MS;
    while (this.fetching.size >= FETCHES) {
      if (performance.now() > lateMs) throw busy(segment);
      await Promise.race(this.fetching);
    }
    const spool = Spool.of(readSegment(this.store, segment, root), segment.through - segment.after);
    const done: Promise<unknown> = Promise.allSettled([spool]).then(() => this.fetching.delete(done));
    this.fetching.add(done);
    return spool.catch((error: unknown) => Promise.reject(unavailable(name, error)));
  }
}

function busy({ after }: Range): ArchiveUnavailable {
  return new ArchiveUnavailable(
    `Too many segments are being fetched to fetch ${segmentName(after + 1)}. Try again shortly.`,
  );
}
