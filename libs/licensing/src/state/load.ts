import { keyOfRow, type AnyKind, type AnyRow } from './kind.js';
import { NO_ROWS, type Needs, type RecordStore } from './record-store.js';

export interface Loaded {
  readonly kind: AnyKind;
  readonly key: string;
  readonly rows: readonly AnyRow[];
}

/** Where records are kept: the live tables, a replay's own, or the past. It may leave some needs for the next call. */
export type Source = (needs: Needs) => Promise<readonly Loaded[]>;

/** Sorts a source's rows into the records that were asked for, the empty ones too. */
export function recordsOf(kind: AnyKind, keys: Iterable<string>, rows: readonly AnyRow[]): Loaded[] {
  const found = new Map<string, AnyRow[]>();
  for (const row of rows) {
    const key = keyOfRow(kind, row);
    if (!found.get(key)?.push(row)) found.set(key, [row]);
  }
  return Array.from(keys, (key) => ({ kind, key, rows: found.get(key) ?? NO_ROWS }));
}

export function fill(store: RecordStore, loaded: readonly Loaded[]): void {
  for (const { kind, key, rows } of loaded) store.fill(kind, key, rows);
}

/**
 * The one loader. It runs pure steps in order, and gives their results. A step states its needs by reading: from the
 * first one that lacks a record, the rest run on as guesses to gather theirs, and are undone and run again once all of
 * it is loaded. So a batch takes as many round trips as its reads are deep, and no list of needs can be out of date.
 * A step must change nothing but the store. It gives undefined to end the run early.
 */
export async function runLoading<Result>(
  store: RecordStore,
  source: Source | undefined,
  count: number,
  step: (index: number, earlier: readonly Result[]) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  for (;;) {
    let firstGuess: { index: number; savepoint: number } | undefined;
    for (let index = results.length; index < count; index++) {
      const { savepoint } = store;
      let result: Result | undefined;
      try {
        result = step(index, results);
      } catch (error) {
        if (!store.isGuessing) throw error;
      }
      if (store.isGuessing) firstGuess ??= { index, savepoint };
      else store.keep();
      if (result === undefined) break;
      results.push(result);
    }
    if (!firstGuess) return results;
    if (!source) throw new Error('A store with no fetch needs a source.');
    store.undo(firstGuess.savepoint);
    results.length = firstGuess.index;
    fill(store, await source(store.takeNeeds()));
  }
}

/** One pure read, with whatever it needs loaded. */
export async function readLoading<Result>(store: RecordStore, source: Source, read: () => Result): Promise<Result> {
  const [result] = await runLoading(store, source, 1, () => ({ value: read() }));
  return result?.value as Result;
}
