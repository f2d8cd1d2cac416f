import type { AnyKind, AnyRow } from './kind.js';

export interface Entry {
  readonly kind: AnyKind;
  readonly key: string;
  rows: readonly AnyRow[];
  /** The rows as their source has them. */
  saved: readonly AnyRow[];
  /** It is on its store's list of changes, and so stays in memory. */
  listed: boolean;
  /** A batch used it since the hand last came by, other than the batch that brought it in. */
  used: boolean;
  readonly batch: number;
  bytes: number;
  slot: number;
}

const ENTRY_BYTES = 170;

/**
 * The records in memory. Past its bound it drops those that went unused for a whole turn of a clock's hand. One that
 * only a single batch used goes first, so that a stream of viewers does not push the titles out.
 */
export class RecordCache {
  bytes = 0;
  private readonly byKind = new Map<AnyKind, Map<string, Entry>>();
  private readonly clock: Entry[] = [];
  private hand = 0;
  private batch = 0;

  get(kind: AnyKind, key: string): Entry | undefined {
    const entry = this.byKind.get(kind)?.get(key);
    if (entry) entry.used = entry.batch !== this.batch;
    return entry;
  }

  add(kind: AnyKind, key: string, rows: readonly AnyRow[]): Entry {
    const entry = { kind, key, rows, saved: rows, listed: false, used: false, batch: this.batch, bytes: 0, slot: -1 };
    let entries = this.byKind.get(kind);
    if (!entries) this.byKind.set(kind, (entries = new Map<string, Entry>()));
    entries.set(key, entry);
    if (!kind.appendOnly) entry.slot = this.clock.push(entry) - 1;
    this.weigh(entry);
    return entry;
  }

  weigh(entry: Entry): void {
    if (entry.slot === -1) return;
    const bytes = ENTRY_BYTES + entry.key.length + (entry.rows.length === 0 ? 0 : bytesOf(entry.rows));
    this.bytes += bytes - entry.bytes;
    entry.bytes = bytes;
  }

  drop(entry: Entry): void {
    this.byKind.get(entry.kind)?.delete(entry.key);
    if (entry.slot === -1) return;
    const last = this.clock.pop() as Entry;
    if (last !== entry) this.clock[(last.slot = entry.slot)] = last;
    this.bytes -= entry.bytes;
  }

  /** Append-only kinds must have no unsaved change. Other changes stay, whatever the bound. */
  trim(maxBytes: number): void {
    this.batch += 1;
    // Not `clear`, after which V8 keeps the old entries alive until its next full collection.
    for (const kind of this.byKind.keys()) if (kind.appendOnly) this.byKind.set(kind, new Map());
    for (let looks = 2 * this.clock.length; looks > 0 && this.bytes > maxBytes; looks--) {
      const entry = this.clock[(this.hand = (this.hand + 1) % this.clock.length)] as Entry;
      if (entry.used) entry.used = false;
      else if (!entry.listed) this.drop(entry);
    }
  }
}

/** About what a value takes on V8's heap. */
function bytesOf(value: unknown): number {
  if (typeof value === 'string') return 24 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  let bytes = 32;
  if (Array.isArray(value)) for (const item of value) bytes += bytesOf(item);
  else for (const field in value) bytes += bytesOf((value as AnyRow)[field]);
  return bytes;
}
