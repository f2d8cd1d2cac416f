import { keyOfRow, type AnyKind, type AnyRow } from './kind.js';
import { NO_ROWS, type Needs, type RecordStore } from './record-store.js';

export interface Loaded {
  readonly kind: AnyKind;
  readonly key: string;
  readonly rows: readonly AnyRow[];
}

/** Where records are kept: the live tables, a replay's own, or the past. It may leave some needs for the next call. */
export type Source = (needs: Needs) => Promise<readonly Loaded[]>;

/** Something to run once its records are in memory. */
export interface Step {
  /**
   * Reads the records that the step will read, as far as those in memory lead: memberships lead to agreements, those to
   * counts and buckets, and those to leases. It is called again after each stage, and changes nothing.
   */
  readonly needs: () => void;
  /** It is not worth fetching for, if it reads more than this. */
  readonly mostReads?: number;
}

/** The longest chain: the tables in use, a license, its event, members, their shards, audiences, agreements, buckets and leases. */
const MOST_STAGES = 12;
/** Bounds what is fetched ahead for later steps. */
const READS_AHEAD = 50_000;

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

/** Names the next stage of the steps from `start` on. Those that lack nothing join `ready`, and are not asked again. */
export function nameAhead(store: RecordStore, steps: readonly Step[], start = 0, ready = new Set<Step>()): void {
  for (let [index, reads] = [start, 0]; index < steps.length && reads < READS_AHEAD; index++) {
    const step = steps[index] as Step;
    if (ready.has(step)) continue;
    if (!store.lacks(step.needs, Math.min(READS_AHEAD, step.mostReads ?? Infinity))) ready.add(step);
    reads += store.named;
  }
}

/**
 * The one loader. It runs each step once, in order, until `run` gives false. What a step lacks is fetched together with
 * what the later ones lack, so a batch takes a round trip for each stage. A step is always asked again just before its
 * turn, since an earlier one may have changed where its records lead.
 */
export async function runInStages<Each extends Step>(
  store: RecordStore,
  source: Source,
  steps: readonly Each[],
  run: (step: Each) => boolean | void,
): Promise<void> {
  const ready = new Set<Step>();
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Each;
    for (let stage = 0; store.lacks(step.needs, step.mostReads); stage++) {
      if (stage === MOST_STAGES) throw new Error(`A step still lacks records after ${MOST_STAGES} stages.`);
      nameAhead(store, steps, index + 1, ready);
      fill(store, await source(store.takeNeeds()));
    }
    if (store.named > (step.mostReads ?? Infinity)) store.takeNeeds();
    if (run(step) === false) return;
    store.keep();
  }
}

export function fetchNeeds(store: RecordStore, source: Source, needs: () => void): Promise<void> {
  return runInStages(store, source, [{ needs }], () => true);
}
