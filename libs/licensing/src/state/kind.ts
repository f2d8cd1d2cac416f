import type { LedgerEvent } from '../events/events.js';

/** A `name` compares by its bytes. `json` is stored as canonical text. A question mark admits null. */
export type ColumnType = `${'name' | 'text' | 'integer' | 'bigint' | 'boolean' | 'json'}${'' | '?'}`;

export type AnyRow = Record<string, unknown>;

/** A kind of record, from which loading, caching, writing, a rebuild's table and the search for drift all follow. */
export interface Kind<Row = AnyRow> {
  readonly table: string;
  /** In the table's order. A column's name is its field's in snake_case, unless `storedAs` has another. */
  readonly columns: Readonly<Record<keyof Row, ColumnType>>;
  readonly storedAs?: Readonly<Partial<Record<keyof Row, string>>>;
  /** A record is the rows that share these fields. It is loaded, cached and dropped whole, so it must stay small. */
  readonly key: readonly (keyof Row & string)[];
  /** What tells a record's rows apart. Without it, a record is one row. */
  readonly each?: keyof Row & string;
  /** The most rows that a record may have, or the most of what `count` counts. A command that would pass it is refused. */
  readonly most: number;
  readonly count?: (row: Row) => number;
  /**
   * SQL that is true of a `candidate` row which was kept only for the events through a horizon. No rule, and no later row,
   * may depend on whether such a row is still there, so it can be deleted at any time, with no lock and no word to a cache.
   * A command that revives one must make this false by the row's own columns. Without this, rows stay for good.
   */
  readonly spentWhen?: (horizon: Horizon, schema: string) => string;
  /**
   * How a record is found as it once stood: it never changes, or `evolve` keeps its ended rows, or it is worked out
   * again from its stream. A kind with none of these plays no part in a decision.
   */
  readonly past?: 'unchanging' | 'retired' | 'stream';
  /** For lists and searches, by name. */
  readonly indexes?: Readonly<Record<string, string>>;
  /** Its rows are rewritten all the time, so its pages keep room for that. */
  readonly hot?: true;
  /** A row is written once. Such rows are seldom read, so they are not cached. */
  readonly appendOnly?: true;
  /** Only queries read it, never a rule. */
  readonly writeOnly?: true;
  /** It has no table: its key is a position, and the event there gives its row. */
  readonly fromEvent?: (event: LedgerEvent) => Row | undefined;
}

/** An event's place in the ledger. */
export interface Moment {
  readonly position: number;
  readonly nowMs: number;
}

/** The last event that was pruned. */
export interface Horizon {
  readonly position: number;
  readonly timeMs: number;
}

/** A kind of any row, for the code that treats them all alike. */
export type AnyKind = Kind;

export function anyKind<Row>(kind: Kind<Row>): AnyKind {
  return kind as unknown as AnyKind;
}

/** Joins names into one key. No name holds a newline, so keys cannot collide. */
export function keyOf(first: string, second: string, third?: string | number): string {
  return third === undefined ? `${first}\n${second}` : `${first}\n${second}\n${third}`;
}

export function keyOfRow({ key }: AnyKind, row: AnyRow): string {
  let joined = String(row[key[0] as string]);
  for (let index = 1; index < key.length; index++) joined += `\n${String(row[key[index] as string])}`;
  return joined;
}
