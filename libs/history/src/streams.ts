// An agreement's facts are in streams: one for what its subjects share, and one for each subject's own leases and
// meters. A stream's past follows from its own events. Most have few, and only a long one gets snapshots.
import {
  arrayValue,
  CombinedWrite,
  LedgerUnavailable,
  logOn,
  readAgreementAt,
  readAgreements,
  tableSource,
  eventsOf,
  type Queryable,
} from '#ledger';
import { anyKind, evolve, keyOf, LedgerState, needEvent, NO_ROWS, records, runInStages } from '#licensing';
import type { AgreementRecord, AnyKind, AnyRow, Loaded, Source } from '#licensing';
import { BASE_POSITION, BASE_SCHEMA } from './base.js';

/** A snapshot is taken after this many of a stream's events, or this many bytes of them. */
export const SNAPSHOT_EVENTS = 500;
const SNAPSHOT_BYTES = 512 * 1024;
/** The `source` of the rows that say at which positions a stream has a snapshot. */
const TAKEN = '';

export interface Stream {
  readonly agreement: string;
  readonly owner: string;
}

export interface PastReader {
  readonly db: Queryable;
  /** Only snapshots that were taken since the last rebuild count. */
  readonly generation: number;
  /** Where the base stands. Earlier snapshots and events are not read, and nothing that is read counts if it moves. */
  readonly base: number;
  readonly deadlineMs: number;
}

/** A stream's records at a position: those that changed after its snapshot are in the state, and the rest in the source. */
export interface StreamState {
  readonly state: LedgerState;
  readonly source: Source;
  readonly snapshot: number;
}

/**
 * Evolves a stream's last snapshot by its events since, and saves the snapshots that fall due on the way. So whoever
 * comes first, a worker or a reader, does that work for all. Nothing is done for under `leastEvents`.
 */
export async function streamAt(
  reader: PastReader,
  stream: Stream,
  through: number,
  leastEvents = 0,
): Promise<StreamState> {
  for (let snapshot = await lastSnapshot(reader, stream, through); ;) {
    const [state, source] = [new LedgerState(), snapshotSource(reader, stream, snapshot)];
    state.onlyStream = stream;
    const positions = await positionsOf(reader.db, stream, snapshot, through);
    if (positions.length < Math.max(1, leastEvents)) return { state, source, snapshot };

    const page = await logOn(reader.db).linesAt(positions, { bytes: SNAPSHOT_BYTES });
    const steps = eventsOf(page).map((event) => ({ event, needs: () => needEvent(state, event) }));
    await runInStages(state, source, steps, ({ event }) => evolve(state, event));
    const isFull =
      positions.length === SNAPSHOT_EVENTS ||
      page.lines.reduce((sum, { line }) => sum + line.length, 0) >= SNAPSHOT_BYTES;
    if (!isFull) return { state, source, snapshot };

    snapshot = page.lines.at(-1)?.position ?? through;
    await saveSnapshot(reader, stream, snapshot, state);
    if (performance.now() > reader.deadlineMs) {
      throw new LedgerUnavailable('overloaded', 'That part of the past is still being worked out. Try again shortly.');
    }
  }
}

async function positionsOf(
  db: Queryable,
  { agreement, owner }: Stream,
  after: number,
  through: number,
): Promise<number[]> {
  const span = `position > $3 AND position <= $4 ORDER BY position LIMIT ${SNAPSHOT_EVENTS}`;
  const { rows } = await db.query<{ position: number }>(
    `(SELECT position FROM projection.stream_events WHERE agreement = $1 AND owner = $2 AND ${span})
     UNION ALL (SELECT position FROM projection.agreement_versions WHERE agreement = $1 AND $2 = '' AND ${span})
     ORDER BY position LIMIT ${SNAPSHOT_EVENTS}`,
    [agreement, owner, after, through],
  );
  return rows.map(({ position }) => position);
}

/** A lease can be in its agreement's streams and in its guards', each of which knows only its own buckets. */
function sourceName(kind: AnyKind, { agreement, owner }: Stream): string {
  const name = owner === records.SHARED ? kind.table : `own ${kind.table}`;
  return kind === anyKind(records.leases) ? `${name} ${agreement}` : name;
}

function snapshotSource(reader: PastReader, stream: Stream, snapshot: number): Source {
  const { db, base } = reader;
  const isShared = stream.owner === records.SHARED;
  return byKind(async (kind, keys) => {
    const isOfAgreements = kind === anyKind(records.agreements);
    // A subject's stream needs only the terms of each grant, which are all there now.
    if (kind.past === 'unchanging' || (isOfAgreements && !isShared))
      return tableSource(db, undefined, logOn(db))(new Map([[kind, keys]]));
    let found = new Map<string, readonly AnyRow[]>();
    if (snapshot > base && kind.past === 'stream')
      found = await readSnapshots(reader, sourceName(kind, stream), [...keys], snapshot);
    if (base > 0 && kind.past === 'stream') {
      for (const { key, rows } of await tableSource(db, BASE_SCHEMA)(new Map([[kind, keys]])))
        if (!found.has(key)) found.set(key, rows);
    }
    const record =
      snapshot > 0 &&
      isOfAgreements &&
      keys.has(stream.agreement) &&
      (await agreementAt(reader, stream.agreement, snapshot));
    if (record) found.set(stream.agreement, [record]);
    return Array.from(keys, (key) => ({ kind, key, rows: found.get(key) ?? NO_ROWS }));
  });
}

/** One that has not changed since the base is taken from its row, which spares the archive. */
export async function agreementAt(
  { db, base }: PastReader,
  id: string,
  position: number,
): Promise<AgreementRecord | undefined> {
  const [live] = base > 0 ? await readAgreements(db, [id]) : [];
  return live && live.position <= base ? live : readAgreementAt(db, id, position);
}

export function byKind(read: (kind: AnyKind, keys: ReadonlySet<string>) => Promise<readonly Loaded[]>): Source {
  return async (needs) => {
    const loaded: (readonly Loaded[])[] = [];
    for (const [kind, keys] of needs) loaded.push(await read(kind, keys));
    return loaded.flat();
  };
}

async function lastSnapshot(reader: PastReader, { agreement, owner }: Stream, through: number): Promise<number> {
  const key = keyOf(agreement, owner);
  return Number((await readSnapshots(reader, TAKEN, [key], through)).get(key)?.[0]?.position ?? reader.base);
}

async function readSnapshots(
  { db, generation, base }: PastReader,
  source: string,
  keys: string[],
  position: number,
): Promise<Map<string, AnyRow[]>> {
  const { rows } = await db.query<{ key: string; rows: AnyRow[] }>(
    `SELECT found.* FROM unnest($3::text[]) wanted, LATERAL (
       SELECT key, rows::json FROM snapshots WHERE generation = $1 AND source = $2 AND key = wanted
       AND position > $5 AND position <= $4 ORDER BY position DESC LIMIT 1) found`,
    [generation, source, arrayValue(keys), position, base],
  );
  return new Map(rows.map((row) => [row.key, row.rows]));
}

/** Only what has changed since the last. Each row is true of its position, so two who save at once do no harm. */
async function saveSnapshot(
  { db, generation, base }: PastReader,
  stream: Stream,
  position: number,
  state: LedgerState,
): Promise<void> {
  const isOwn = (kind: AnyKind, { agreement, owner = stream.owner }: AnyRow): boolean =>
    kind === anyKind(records.leases) || (agreement === stream.agreement && owner === stream.owner);
  const changes = state
    .takeChanges()
    .filter(({ kind, rows, saved }) => kind.past === 'stream' && isOwn(kind, rows[0] ?? saved[0] ?? {}));
  const write = new CombinedWrite();
  write.insert(
    'snapshots',
    ['bigint', 'text', 'text', 'bigint', 'text'],
    [
      [generation, TAKEN, keyOf(stream.agreement, stream.owner), position, JSON.stringify([{ position }])],
      ...changes.map(({ kind, key, rows }) => [
        generation,
        sourceName(kind, stream),
        key,
        position,
        JSON.stringify(rows),
      ]),
    ],
    `WHERE ${BASE_POSITION} = ${base} ON CONFLICT DO NOTHING`,
  );
  await db.query(write.toQuery());
}
