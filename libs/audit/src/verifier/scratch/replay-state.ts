import { anyKind, LedgerState, NO_ROWS, records } from '#licensing';
import type { AnyKind, AnyRow, Change, GrantRecord, Source } from '#licensing';
import { ScratchMap, type TextMap } from './scratch-map.js';

export interface ReplayLimits {
  readonly cacheBytes: number;
  /** Changes are gathered for this many bytes of events, or this many records, so that a busy one is saved seldom. */
  readonly unsavedBytes: number;
  readonly unsavedRecords: number;
}

const LIMITS: ReplayLimits = { cacheBytes: 48 * 1024 * 1024, unsavedBytes: 48 * 1024 * 1024, unsavedRecords: 50_000 };

/**
 * A whole ledger's state, in bounded memory. What does not fit is in a scratch file or, given a source, wherever the
 * caller saves the changes. Call `settle` after each page of events, and close it after use.
 */
export class ReplayState {
  readonly state: LedgerState;
  private readonly scratch = new Map(
    records.KINDS.map((kind, index) => [kind, { prefix: `${index} `, fields: Object.keys(kind.columns) }]),
  );
  private unsavedBytes = 0;

  constructor(
    readonly source?: Source,
    private readonly limits = LIMITS,
    private readonly file: TextMap = new ScratchMap(),
  ) {
    this.state = new LedgerState(source ? undefined : (kind, key) => this.fetch(kind, key));
  }

  /** Gives the changes that are due to be saved: with `bytesRead` at Infinity, all of them. */
  settle(bytesRead: number): Change[] {
    const { state, limits } = this;
    const changes = state.takeChanges((kind) => kind.appendOnly === true);
    this.unsavedBytes += bytesRead;
    if (this.unsavedBytes > limits.unsavedBytes || state.unsavedRecords > limits.unsavedRecords) {
      for (const change of state.takeChanges()) changes.push(change);
      this.unsavedBytes = 0;
    }
    if (!this.source) for (const change of changes) if (!change.kind.writeOnly) this.save(change);
    state.trim(limits.cacheBytes);
    return changes;
  }

  /** From the scratch file, past the cache, as of the last `settle(Infinity)`. */
  savedGrant(position: number): GrantRecord | undefined {
    const key = String(position);
    const row = this.fetch(anyKind(records.grants), key)[0] ?? this.fetch(anyKind(records.leases), key)[0];
    return row as GrantRecord | undefined;
  }

  close(): void {
    this.file.close();
  }

  private save({ kind, key, rows }: Change): void {
    const { prefix, fields } = this.scratch.get(kind) as { prefix: string; fields: string[] };
    this.file.set(prefix + key, JSON.stringify(rows.map((row) => fields.map((field) => row[field]))));
  }

  private fetch(kind: AnyKind, key: string): readonly AnyRow[] {
    const layout = this.scratch.get(kind);
    const json = layout && this.file.get(layout.prefix + key);
    if (!layout || json === undefined) return NO_ROWS;
    return (JSON.parse(json) as unknown[][]).map((values) => {
      const row: AnyRow = {};
      layout.fields.forEach((field, index) => (row[field] = values[index]));
      return row;
    });
  }
}
