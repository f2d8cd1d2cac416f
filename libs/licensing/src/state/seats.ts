// Seats come free by the clock, with no event. The usual bucket only lists its few leases, whose own rows say when they
// end, so renewing or releasing one leaves the bucket alone. Further seats are held by the time at which they come free.
// Many of those are split into pages by time, and the first page lists where each later one starts and what it holds.
import { keyOf } from './kind.js';
import { NO_ROWS, type RecordStore } from './record-store.js';
import { leases, seatPages, type Lease, type SeatPage, type Seats } from './records.js';

export type SeatBucket = Pick<SeatPage, 'agreement' | 'owner' | 'bucket'>;

const LISTED_LEASES = 8;
const PAGE_ENDS = 256;
const FIRST = 0;

function emptyPage({ agreement, owner, bucket }: SeatBucket, startMs: number): SeatPage {
  return {
    agreement,
    owner,
    bucket,
    startMs,
    leases: NO_ROWS,
    ends: NO_ROWS,
    later: NO_ROWS,
    lastPaged: 0,
    reliedThrough: 0,
  };
}

export function pageOf(store: RecordStore, of: SeatBucket, startMs = FIRST): SeatPage {
  return store.row(seatPages, keyOf(of.agreement, of.owner, `${of.bucket}\n${startMs}`)) ?? emptyPage(of, startMs);
}

export function listedLeases(store: RecordStore, { leases: positions }: SeatPage, nowMs: number): Lease[] {
  const open: Lease[] = [];
  for (const position of positions) {
    const lease = store.row(leases, String(position));
    if (lease && nowMs < lease.endsMs) open.push(lease);
  }
  return open;
}

/** The buckets that hold a lease's end. */
export function pagedBuckets({ agreement: own, paged }: Lease): readonly SeatBucket[] {
  return paged.length === 0 ? NO_ROWS : paged.map(([owner, bucket, agreement = own]) => ({ agreement, owner, bucket }));
}

/** What changing a bucket may read. */
export function needSeats(store: RecordStore, of: SeatBucket): void {
  const first = pageOf(store, of);
  listedLeases(store, first, Infinity);
  for (const [startMs] of first.later) pageOf(store, of, startMs);
}

/** `firstEndMs` is Infinity, and `lastEndMs` is 0, where no seat is taken. */
export function seatsTaken(
  store: RecordStore,
  of: SeatBucket,
  nowMs: number,
): { used: number; firstEndMs: number; lastEndMs: number } {
  const first = pageOf(store, of);
  const taken = { used: 0, firstEndMs: Infinity, lastEndMs: 0 };
  const take = (endMs: number, count: number): void => {
    if (endMs <= nowMs) return;
    taken.used += count;
    taken.firstEndMs = Math.min(taken.firstEndMs, endMs);
    taken.lastEndMs = Math.max(taken.lastEndMs, endMs);
  };
  for (const [endMs, count] of first.ends) take(endMs, count);
  first.later.forEach(([startMs, seats], index) => {
    if (hasLapsed(first.later, index, nowMs)) return;
    // A page between the first open one and the last is all open, and holds neither end.
    if (taken.used > 0 && index < first.later.length - 1) taken.used += seats;
    else for (const [endMs, count] of pageOf(store, of, startMs).ends) take(endMs, count);
  });
  for (const { endsMs, request } of listedLeases(store, first, nowMs)) take(endsMs, request.quantity);
  return taken;
}

/** Seats a new lease. True where the bucket holds its end, and so must hear when that moves. */
export function takeSeats(
  store: RecordStore,
  of: SeatBucket,
  position: number,
  endMs: number,
  seats: number,
  nowMs: number,
): boolean {
  const first = pageOf(store, of);
  const listed = listedLeases(store, first, nowMs).map((lease) => lease.position);
  const isPaged = listed.length === LISTED_LEASES;
  store.put(seatPages, isPaged ? { ...first, lastPaged: position } : { ...first, leases: [...listed, position] });
  // Also with none to add, which clears away the seats that have lapsed.
  if (isPaged || first.ends.length + first.later.length > 0) addSeats(store, of, endMs, isPaged ? seats : 0, nowMs);
  return isPaged;
}

/** Takes seats until a time that is still to come, or gives them back where `seats` is negative. */
export function addSeats(store: RecordStore, of: SeatBucket, endMs: number, seats: number, nowMs: number): void {
  const first = pageOf(store, of);
  const later = new Map(first.later);
  const saveLater = (startMs: number, ends: Seats): void => {
    const page = { ...emptyPage(of, startMs), ends };
    const total = ends.reduce((sum, [, count]) => sum + count, 0);
    if (total === 0) store.remove(seatPages, page);
    else store.add(seatPages, page);
    if (total > 0) later.set(startMs, total);
    else later.delete(startMs);
  };
  first.later.forEach(([startMs], index) => {
    if (hasLapsed(first.later, index, nowMs)) saveLater(startMs, []);
  });

  const startMs = first.later.findLast(([start]) => start <= endMs)?.[0] ?? FIRST;
  const counts = new Map(pageOf(store, of, startMs).ends);
  counts.set(endMs, (counts.get(endMs) ?? 0) + seats);
  const ends = inOrder(counts).filter(([end, count]) => end > nowMs && count > 0);
  const upper = ends.length > PAGE_ENDS ? ends.splice(PAGE_ENDS / 2) : [];
  if (upper[0]) saveLater(upper[0][0], upper);
  if (startMs !== FIRST) saveLater(startMs, ends);
  const firstEnds = startMs === FIRST ? ends : first.ends.filter(([end]) => end > nowMs);
  store.put(seatPages, { ...first, ends: firstEnds, later: inOrder(later) });
}

/** A page's ends all come before the start of the next. */
function hasLapsed(later: Seats, index: number, nowMs: number): boolean {
  return (later[index + 1]?.[0] ?? Infinity) <= nowMs;
}

function inOrder(counts: Map<number, number>): [number, number][] {
  return [...counts].sort((a, b) => a[0] - b[0]);
}
