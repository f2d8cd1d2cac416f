import type pg from 'pg';
import { standingOf, type Standing } from '#accpl';
import { arrayValue, LedgerUnavailable, logOn, tableSource, type Queryable } from '#ledger';
import { anyKind, fetchNeeds, keyOf, LedgerState, NO_ROWS, records, recordsOf } from '#licensing';
import type { AnyKind, AnyRow, IdentifiedAgreement, Lease, Loaded, Source } from '#licensing';
import { BASE_POSITION } from './base.js';
import { agreementAt, byKind, streamAt, type PastReader, type Stream, type StreamState } from './streams.js';

/** What is not done by then is refused, though the snapshots that it saved stay. */
const TIME_ALLOWED_MS = 8000;

/** That part of the past has left Postgres. */
export class PastPruned extends Error {
  override readonly name = 'PastPruned';
}

/** What changes the way in which the past is read. */
export async function pastMarks(db: Queryable): Promise<{ generation: number; base: number; pruned: number }> {
  const { rows } = await db.query<{ generation: number; base: number; pruned: number }>(
    `SELECT catalog_version AS generation, ${BASE_POSITION} AS base, (SELECT pruned_through FROM archive) AS pruned FROM ledger_head`,
  );
  return rows[0] ?? { generation: 0, base: 0, pruned: 0 };
}

/**
 * Lends `read` a connection, which bounds how many look back at once, to look at just before or after the event at
 * `position`. All that it reads stays, but for a rebuild or a prune.
 */
export async function inThePast<Result>(
  pool: pg.Pool,
  position: number,
  read: (reader: PastReader) => Promise<Result>,
): Promise<Result> {
  const deadlineMs = performance.now() + TIME_ALLOWED_MS;
  const db = await pool.connect();
  try {
    for (let marks = await pastMarks(db); performance.now() < deadlineMs;) {
      const { generation, base, pruned } = marks;
      const first = Math.max(base, pruned) + 1;
      if (position < first)
        throw new PastPruned(`Event ${position} is pruned. The past is kept from event ${first} on.`);
      const result = await read({ db, generation, base, deadlineMs });
      marks = await pastMarks(db);
      if (marks.generation === generation && marks.base === base && marks.pruned < position) return result;
    }
    throw new LedgerUnavailable('overloaded', 'The projections were rebuilt or pruned meanwhile. Try again.');
  } finally {
    db.release();
  }
}

/** Gives `read` the records that `needs` names, as they stood once the event at `position` had happened. */
export async function readAt<Result>(
  reader: PastReader,
  position: number,
  needs: (state: LedgerState) => unknown,
  read: (state: LedgerState) => Result,
): Promise<Result> {
  const state = new LedgerState();
  await fetchNeeds(state, pastSource(reader, position), () => needs(state));
  return read(state);
}

/** The standing of an agreement's terms at the time of an event, by the clocks that then ran. */
export function pastStanding(pool: pg.Pool, agreement: IdentifiedAgreement, position: number): Promise<Standing> {
  return inThePast(pool, position, async (reader) => {
    const event = await logOn(reader.db).event(position);
    if (!event) throw new Error(`The ledger has no event at position ${position}.`);
    const read = (state: LedgerState): Standing =>
      standingOf(agreement, state.environment(agreement.id), Date.parse(event.time));
    return readAt(reader, position, read, read);
  });
}

function pastSource(reader: PastReader, position: number): Source {
  const { db } = reader;
  const streams = new Map<string, StreamState>();

  const fromStream = async (stream: Stream, kind: AnyKind, keys: readonly string[]): Promise<Loaded[]> => {
    const name = keyOf(stream.agreement, stream.owner);
    const past = streams.get(name) ?? (await streamAt(reader, stream, position));
    streams.set(name, past);
    const read = (): Loaded[] => keys.map((key) => ({ kind, key, rows: past.state.rows(kind, key) }));
    await fetchNeeds(past.state, past.source, read);
    return read();
  };

  /** A lease's key does not name its stream, but its present row does. Of all that it says, only the end changes. */
  const leaseThen = async ({ kind, key, rows }: Loaded): Promise<Loaded> => {
    const lease = rows[0] as unknown as Lease | undefined;
    const stream = lease && { agreement: lease.agreement, owner: lease.pooled ? records.SHARED : lease.subject };
    const then = stream && (await fromStream(stream, kind, [key]))[0]?.rows[0];
    return { kind, key, rows: then ? [{ ...lease, endsMs: then.endsMs }] : NO_ROWS };
  };

  return byKind(async (kind, keys) => {
    const live = (): Promise<readonly Loaded[]> => tableSource(db)(new Map([[kind, keys]]));
    const loaded: Loaded[] = [];
    if (kind === anyKind(records.agreements)) {
      for (const key of keys)
        loaded.push({ kind, key, rows: [(await agreementAt(reader, key, position)) ?? []].flat() });
    } else if (kind === anyKind(records.leases)) {
      for (const record of await live()) loaded.push(await leaseThen(record));
    } else if (kind.past === 'stream') {
      for (const [stream, ofStream] of byStream(kind, keys)) loaded.push(...(await fromStream(stream, kind, ofStream)));
    } else {
      return kind.past === 'retired' ? withRetiredRows(db, kind, await live(), position) : live();
    }
    return loaded;
  });
}

function byStream(kind: AnyKind, keys: ReadonlySet<string>): [Stream, string[]][] {
  const groups = new Map<string, [Stream, string[]]>();
  for (const key of keys) {
    const [agreement = '', second = ''] = key.split('\n', 2);
    const owner = kind.key[1] === 'owner' ? second : records.SHARED;
    if (!groups.get(keyOf(agreement, owner))?.[1].push(key))
      groups.set(keyOf(agreement, owner), [{ agreement, owner }, [key]]);
  }
  return [...groups.values()];
}

/**
 * Read after the live rows, so that one which is retired in between comes twice, and never not at all. A way to find an
 * agreement has no position: one too many does no harm, as the agreement itself says whom it covers.
 */
async function withRetiredRows(
  db: Queryable,
  kind: AnyKind,
  live: readonly Loaded[],
  position: number,
): Promise<Loaded[]> {
  const keys = live.map(({ key }) => key);
  const former = await db.query<{ was: AnyRow }>(
    'SELECT was::json FROM projection.former_rows WHERE source = $1 AND key = ANY($2) AND position > $3',
    [kind.table, arrayValue(keys), position],
  );
  const rows = [...live.flatMap((record) => record.rows), ...former.rows.map(({ was }) => was)];
  return recordsOf(
    kind,
    keys,
    rows.filter((row) => Number(row.position ?? 0) <= position),
  );
}

export async function wasEverCollected(db: Queryable, asset: string): Promise<boolean> {
  const { rowCount } = await db.query(
    `SELECT FROM projection.memberships WHERE kind = 'collection' AND member = $1
     UNION ALL SELECT FROM projection.former_rows WHERE source = 'memberships' AND key = $2 LIMIT 1`,
    [asset, keyOf('collection', asset, 0)],
  );
  return rowCount === 1;
}
