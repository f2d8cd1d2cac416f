// Seats come free by the clock, with no event, so a bucket holds them by the time at which they do. The usual bucket is
// one page. A large one is split by time, and its first page lists where the later ones start and how many seats each
// holds. So a request reads and writes two pages at most, however many leases are open or have lapsed.
import { keyOf } from './kind.js';
import type { RecordStore } from './record-store.js';
import { FOREVER_MS, seatPages, type RowOf, type Seats } from './records.js';

type Page = RowOf<typeof seatPages>;

const PAGE_ENDS = 256;
const FIRST = 0;

function pageOf(store: RecordStore, agreement: string, bucket: string, startMs: number): Page {
  const stored = store.row(seatPages, keyOf(agreement, bucket, String(startMs)));
  return stored ?? { agreement, bucket, startMs, ends: [], later: [] };
}

export function seatsTaken(
  store: RecordStore,
  agreement: string,
  bucket: string,
  nowMs: number,
): { used: number; firstEndMs?: number } {
  const { ends, later } = pageOf(store, agreement, bucket, FIRST);
  let used = 0;
  let firstEndMs: number | undefined;
  const countOpen = (seats: Seats): void => {
    for (const [endMs, count] of seats) {
      if (endMs <= nowMs) continue;
      used += count;
      firstEndMs ??= endMs;
    }
  };
  countOpen(ends);
  later.forEach(([startMs, count], index) => {
    if (hasLapsed(later, index, nowMs)) return;
    if (firstEndMs === undefined) countOpen(pageOf(store, agreement, bucket, startMs).ends);
    else used += count;
  });
  return { used, firstEndMs: firstEndMs === FOREVER_MS ? undefined : firstEndMs };
}

/** Takes seats until a time that is still to come, or gives them back where `seats` is negative. */
export function addSeats(
  store: RecordStore,
  { agreement, bucket, nowMs }: { agreement: string; bucket: string; nowMs: number },
  endMs: number,
  seats: number,
): void {
  const first = pageOf(store, agreement, bucket, FIRST);
  const save = (page: Page): void => {
    if (page.ends.length + page.later.length > 0) store.put(seatPages, page);
    else store.remove(seatPages, page);
  };
  const later = new Map(first.later);
  const saveLater = (startMs: number, ends: Seats): void => {
    save({ agreement, bucket, startMs, ends, later: [] });
    const total = ends.reduce((sum, [, count]) => sum + count, 0);
    if (total > 0) later.set(startMs, total);
    else later.delete(startMs);
  };
  first.later.forEach(([startMs], index) => {
    if (hasLapsed(first.later, index, nowMs)) saveLater(startMs, []);
  });

  const startMs = first.later.findLast(([start]) => start <= endMs)?.[0] ?? FIRST;
  const counts = new Map(pageOf(store, agreement, bucket, startMs).ends);
  counts.set(endMs, (counts.get(endMs) ?? 0) + seats);
  const ends = inOrder(counts).filter(([end, count]) => end > nowMs && count > 0);
  const upper = ends.length > PAGE_ENDS ? ends.splice(PAGE_ENDS / 2) : [];
  if (upper[0]) saveLater(upper[0][0], upper);
  if (startMs !== FIRST) saveLater(startMs, ends);
  const firstEnds = startMs === FIRST ? ends : first.ends.filter(([end]) => end > nowMs);
  save({ agreement, bucket, startMs: FIRST, ends: firstEnds, later: inOrder(later) });
}

/** A page's ends all come before the start of the next. */
function hasLapsed(later: Seats, index: number, nowMs: number): boolean {
  return (later[index + 1]?.[0] ?? Infinity) <= nowMs;
}

function inOrder(counts: Map<number, number>): [number, number][] {
  return [...counts].sort((a, b) => a[0] - b[0]);
}
