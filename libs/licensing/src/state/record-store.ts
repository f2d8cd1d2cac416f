import { anyKind, keyOfRow, type AnyKind, type AnyRow, type Kind } from './kind.js';
import { RecordCache, type Entry } from './record-cache.js';

/** The keys of the records that were named, and are not in memory. */
export type Needs = ReadonlyMap<AnyKind, ReadonlySet<string>>;

/** A source that answers at once, such as a scratch file. */
export type Fetch = (kind: AnyKind, key: string) => readonly AnyRow[];

export type Change = Readonly<Pick<Entry, 'kind' | 'key' | 'rows' | 'saved'>>;

export const NO_ROWS: readonly never[] = [];

/**
 * Keyed records, as pure code reads and changes them. Without a `fetch`, what is to be read must first be named, under
 * `lacks`, and filled in. Reading anything else throws.
 */
export class RecordStore {
  /** How many reads the last `lacks` made. */
  named = 0;
  /** A kind with a record that has passed its bound. */
  overfull?: AnyKind;
  /** Nothing is kept that only queries read, as where there is no database. */
  dropsWriteOnly = false;
  private readonly cache = new RecordCache();
  private needs = new Map<AnyKind, Set<string>>();
  private naming?: { readonly most: number; lacksAny: boolean };
  private readonly changed = new Map<AnyKind, Entry[]>();
  /** Each entry with the rows that it had before a change, for what is all or none, or only tried. */
  private readonly journal: (Entry | readonly AnyRow[])[] = [];

  constructor(private readonly fetch?: Fetch) {}

  rows<Row>(kind: Kind<Row>, key: string): readonly Row[] {
    return (this.entry(anyKind(kind), key, false)?.rows ?? NO_ROWS) as readonly Row[];
  }

  row<Row>(kind: Kind<Row>, key: string): Row | undefined {
    return this.rows(kind, key)[0];
  }

  /** False only while a record is named and not yet fetched, when its emptiness says nothing. */
  isKnown<Row>(kind: Kind<Row>, key: string): boolean {
    return !this.naming || this.fetch !== undefined || this.cache.get(anyKind(kind), key) !== undefined;
  }

  /** While naming: some record that was named so far is not yet fetched. */
  get lacksAny(): boolean {
    return this.naming?.lacksAny ?? false;
  }

  /** Adds a row, or replaces the one in its place. */
  put<Row>(kind: Kind<Row>, row: Row): void {
    this.change(anyKind(kind), row as AnyRow, true);
  }

  /** Puts a record of one row, whatever it held before, and so needs no fetching. */
  add<Row>(kind: Kind<Row>, row: Row): void {
    if (!kind.writeOnly || !this.dropsWriteOnly) this.change(anyKind(kind), row as AnyRow, true, true);
  }

  remove<Row>(kind: Kind<Row>, row: Row): void {
    this.change(anyKind(kind), row as AnyRow, false);
  }

  /** Notes the records that `name` reads and that are not in memory, which it sees as empty. Past `most` reads, it notes none. */
  lacks(name: () => void, most = Infinity): boolean {
    const naming = (this.naming = { most, lacksAny: false });
    this.named = 0;
    try {
      name();
    } finally {
      this.naming = undefined;
    }
    return naming.lacksAny && this.named <= most;
  }

  takeNeeds(): Needs {
    const { needs } = this;
    this.needs = new Map();
    return needs;
  }

  /** Takes in a record from its source, unless it is in memory already. */
  fill(kind: AnyKind, key: string, rows: readonly AnyRow[]): void {
    if (!this.cache.get(kind, key)) this.cache.add(kind, key, rows);
  }

  /** Someone else has changed the record in its source. */
  forget(kind: AnyKind, key: string): void {
    const entry = this.cache.get(kind, key);
    if (entry) this.cache.drop(entry);
  }

  /** A point to `undo` to, until the next `keep`. */
  get savepoint(): number {
    return this.journal.length;
  }

  undo(savepoint: number): void {
    while (this.journal.length > savepoint) {
      const rows = this.journal.pop() as readonly AnyRow[];
      (this.journal.pop() as Entry).rows = rows;
    }
  }

  keep(): void {
    this.journal.length = 0;
  }

  /** Gives what `work` gives, and none of its changes. */
  tentatively<Result>(work: () => Result): Result {
    const { savepoint } = this;
    try {
      return work();
    } finally {
      this.undo(savepoint);
    }
  }

  /** The rows of a kind's records that have changed since they were saved. */
  unsaved<Row>(kind: Kind<Row>): Row[] {
    const entries = this.changed.get(anyKind(kind)) ?? [];
    return entries.flatMap(({ rows, saved }) => (rows === saved ? NO_ROWS : rows)) as Row[];
  }

  get unsavedRecords(): number {
    let count = 0;
    for (const entries of this.changed.values()) count += entries.length;
    return count;
  }

  /** Hands over the changes of some kinds, which from then on count as saved. */
  takeChanges(isDue: (kind: AnyKind) => boolean = () => true): Change[] {
    this.keep();
    const changes: Change[] = [];
    for (const [kind, entries] of this.changed) {
      if (entries.length === 0 || !isDue(kind)) continue;
      // Deleting would have V8 replace the map's table, and the old one keeps its lists alive.
      this.changed.set(kind, []);
      for (const entry of entries) {
        const { key, rows, saved } = entry;
        entry.listed = false;
        if (rows === saved) continue;
        changes.push({ kind, key, rows, saved });
        entry.saved = rows;
        this.cache.weigh(entry);
      }
    }
    return changes;
  }

  /** Lets records go until memory is within the bound. Take the changes of append-only kinds first. */
  trim(maxBytes: number): void {
    this.cache.trim(maxBytes);
  }

  private entry(kind: AnyKind, key: string, toChange: boolean): Entry | undefined {
    const { naming } = this;
    if (naming && ++this.named > naming.most) return undefined;
    const entry = this.cache.get(kind, key);
    if (entry) return entry;
    if (this.fetch) {
      const rows = this.fetch(kind, key);
      return toChange || rows.length > 0 ? this.cache.add(kind, key, rows) : undefined;
    }
    if (!naming || toChange) throw new Error(`A record of ${kind.table} was read, but not named among the needs.`);
    naming.lacksAny = true;
    if (!this.needs.get(kind)?.add(key)) this.needs.set(kind, new Set([key]));
    return undefined;
  }

  private change(kind: AnyKind, row: AnyRow, isPut: boolean, isNew = false): void {
    const key = keyOfRow(kind, row);
    const entry = (
      isNew ? (this.cache.get(kind, key) ?? this.cache.add(kind, key, NO_ROWS)) : this.entry(kind, key, true)
    ) as Entry;
    const { rows } = entry;
    const { each } = kind;
    const index = each === undefined ? rows.length - 1 : rows.findIndex((other) => other[each] === row[each]);
    if (index === -1 && !isPut) return;
    this.journal.push(entry, rows);
    if (!isPut) entry.rows = rows.toSpliced(index, 1);
    else if (rows.length === 0 || each === undefined) entry.rows = [row];
    else entry.rows = index === -1 ? rows.concat(row) : rows.with(index, row);
    if (isPut && (kind.count?.(row) ?? (index === -1 ? entry.rows.length : 0)) > kind.most) this.overfull = kind;

    if (entry.listed) return;
    entry.listed = true;
    const entries = this.changed.get(kind);
    if (entries) entries.push(entry);
    else this.changed.set(kind, [entry]);
  }
}
