import { fill, LedgerState, records, type Change, type Needs, type Source } from '#licensing';
import type { Queryable } from '../database.js';
import type { Head } from '../head.js';
import type { CombinedWrite } from './combined-write.js';
import { tableSource } from './load.js';
import { sendTogether } from './send-together.js';

/** How many batches `recent_changes` remembers, and the longest list of keys that it takes from one. */
const SLOTS = 128;
const MAX_NOTE_CHARACTERS = 1024 * 1024;

const KIND_OF_TABLE = new Map(records.KINDS.map((kind) => [kind.table, kind]));

interface Note {
  readonly previous: string;
  readonly stamp: string;
  /** By table, or null for too many to list. */
  readonly keys: Record<string, string[]> | null;
}

/**
 * The records that a process keeps from one batch to the next. Every batch leaves a random stamp on the head, and a note
 * of the stamp before it and of the records that it changed. Where the notes lead from the kept stamp to the head's, only
 * those records are dropped. Where they do not, as after a restore or a failover, all are.
 */
export class KeptState {
  private state = new LedgerState();
  private head?: Head;
  /** Others had appended last time, so their notes are worth asking for before the head is known. */
  private wasBehind = false;
  /** The last batch found in memory all that can be there, so naming the next one's needs early would be wasted. */
  private wasWarm = false;

  constructor(private readonly maxBytes: number) {}

  /**
   * The state at the head that `readHead` gives. What `nameFirstStage` names is fetched in the same round trip, so the client
   * must pipeline, in a transaction that sees one state throughout. Until `keep` is called, nothing counts as kept.
   */
  async open<Read extends Head>(
    client: Queryable,
    readHead: () => Promise<Read>,
    nameFirstStage: (state: LedgerState, isWarm: boolean) => void,
  ): Promise<{ state: LedgerState; head: Read }> {
    const kept = this.head;
    this.head = undefined;
    if (!kept) this.state = new LedgerState();
    nameFirstStage(this.state, this.wasWarm);
    this.wasWarm = true;
    const needs: Needs = this.state.takeNeeds();
    const [head, early, loaded] = await sendTogether(client, () =>
      Promise.all([
        readHead(),
        kept && this.wasBehind ? readNotes(client, kept) : undefined,
        this.source(client)(needs),
      ]),
    );
    this.wasBehind = kept?.stamp !== head.stamp;
    const notes = early ?? (kept && this.wasBehind ? await readNotes(client, kept) : []);
    if (kept && !this.follow(kept, notes, head)) this.state = new LedgerState();
    fill(this.state, loaded);
    return { state: this.state, head };
  }

  source(client: Queryable): Source {
    return (needs) => {
      for (const { appendOnly } of needs.keys()) this.wasWarm &&= appendOnly === true;
      return tableSource(client)(needs);
    };
  }

  /** The state is what the tables hold at this head. */
  keep(head: Head): void {
    this.head = head;
    this.state.trim(this.maxBytes);
  }

  private follow(kept: Head, notes: readonly Note[], head: Head): boolean {
    let { stamp } = kept;
    for (const note of notes) {
      if (note.previous !== stamp || note.keys === null) return false;
      stamp = note.stamp;
      for (const [table, keys] of Object.entries(note.keys)) {
        const kind = KIND_OF_TABLE.get(table);
        if (kind) for (const key of keys) this.state.forget(kind, key);
      }
    }
    return stamp === head.stamp && kept.catalogVersion === head.catalogVersion;
  }
}

async function readNotes(db: Queryable, after: Head): Promise<Note[]> {
  const { rows } = await db.query<Note>(
    `SELECT note.* FROM generate_series($1::bigint + 1, (SELECT batch FROM ledger_head WHERE batch - $1 <= ${SLOTS})) number,
       LATERAL (SELECT previous, stamp, keys::json FROM recent_changes WHERE slot = number % ${SLOTS} OFFSET 0) note`,
    [after.batch],
  );
  return rows;
}

export function writeNote(write: CombinedWrite, before: Head, after: Head, changes: readonly Change[]): void {
  const keys: Record<string, string[]> = {};
  for (const { kind, key } of changes) if (!kind.appendOnly) (keys[kind.table] ??= []).push(key);
  const json = JSON.stringify(keys);
  const values = [after.batch % SLOTS, before.stamp, after.stamp, json.length > MAX_NOTE_CHARACTERS ? null : json];
  write.add(`INSERT INTO recent_changes VALUES (${values.map((value) => write.bind(value)).join(', ')})
    ON CONFLICT (slot) DO UPDATE SET (previous, stamp, keys) = (excluded.previous, excluded.stamp, excluded.keys)`);
}
