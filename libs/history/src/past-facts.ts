import type pg from 'pg';
import { arrayValue, kyselyOn, logOn, readAgreementAt, tableSource, type Queryable } from '#ledger';
import {
  agreementsChangedBy,
  anyKind,
  evolve,
  LedgerState,
  NO_ROWS,
  parseEventLine,
  records,
  runLoading,
} from '#licensing';
import type { AnyKind, AnyRow, LedgerEvent, Loaded, Source } from '#licensing';
import { indexedThrough } from './search-index.js';

/** The `source` of the rows that say at which positions an agreement has a snapshot. */
export const SNAPSHOT_MARK = '';
const PAGE = 2000;

/** One agreement's facts at a position: those that changed after its snapshot are in the state, and the rest in the source. */
export interface PastFacts {
  readonly state: LedgerState;
  readonly source: Source;
  readonly snapshot: number;
}

/** Runs reads on one view of the database, so that neither a worker nor a rebuild moves anything between them. */
export async function inOneView<Result>(pool: pg.Pool, read: (db: Queryable) => Promise<Result>): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
      SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL jit = off`);
    const result = await read(client);
    await client.query('ROLLBACK');
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/**
 * Evolves an agreement's last snapshot by its own events since. The search index finds those as far as it has come, and
 * the ledger supplies the rest, so the result is exact however far the workers lag.
 */
export async function factsAt(db: Queryable, agreement: string, position: number): Promise<PastFacts> {
  const last = await kyselyOn(db)
    .selectFrom('snapshots')
    .select('position')
    .where('source', '=', SNAPSHOT_MARK)
    .where('key', '=', agreement)
    .where('position', '<=', position)
    .orderBy('position', 'desc')
    .limit(1)
    .executeTakeFirst();
  const snapshot = last?.position ?? 0;
  const [state, source] = [new LedgerState(), snapshotSource(db, agreement, snapshot)];
  for await (const events of eventsOf(db, agreement, snapshot, position)) {
    await runLoading(state, source, events.length, (index) => {
      evolve(state, events[index] as LedgerEvent);
      return true;
    });
  }
  return { state, source, snapshot };
}

export function agreementOfKey(key: string): string {
  return key.split('\n', 1)[0] ?? '';
}

/** Records that never change once written, and so are the same at any position. */
export function isTimeless(kind: AnyKind): boolean {
  return kind === anyKind(records.grants) || kind === anyKind(records.formerTerms);
}

/** An agreement's facts depend on no record but its own, so every other reads as empty. */
function snapshotSource(db: Queryable, agreement: string, position: number): Source {
  const read = async (kind: AnyKind, keys: ReadonlySet<string>): Promise<readonly Loaded[]> => {
    if (isTimeless(kind)) return tableSource(db)(new Map([[kind, keys]]));
    const own = position === 0 ? [] : [...keys].filter((key) => agreementOfKey(key) === agreement);
    let found = new Map<string, readonly AnyRow[]>();
    if (own.length > 0 && kind.fact) found = await readSnapshots(db, kind, own, position);
    const record =
      own.length > 0 && kind === anyKind(records.agreements) && (await readAgreementAt(db, agreement, position));
    if (record) found.set(agreement, [record]);
    return Array.from(keys, (key) => ({ kind, key, rows: found.get(key) ?? NO_ROWS }));
  };
  return byKind(read);
}

export function byKind(read: (kind: AnyKind, keys: ReadonlySet<string>) => Promise<readonly Loaded[]>): Source {
  return async (needs) => {
    const loaded: (readonly Loaded[])[] = [];
    for (const [kind, keys] of needs) loaded.push(await read(kind, keys));
    return loaded.flat();
  };
}

async function readSnapshots(
  db: Queryable,
  kind: AnyKind,
  keys: string[],
  position: number,
): Promise<Map<string, AnyRow[]>> {
  const { rows } = await db.query<{ key: string; rows: AnyRow[] }>(
    `SELECT found.* FROM unnest($2::text[]) wanted, LATERAL (
       SELECT key, rows::json FROM snapshots WHERE source = $1 AND key = wanted AND position <= $3
       ORDER BY position DESC LIMIT 1) found`,
    [kind.table, arrayValue(keys), position],
  );
  return new Map(rows.map((row) => [row.key, row.rows]));
}

async function* eventsOf(
  db: Queryable,
  agreement: string,
  snapshot: number,
  through: number,
): AsyncGenerator<LedgerEvent[]> {
  const indexed = Math.max(snapshot, Math.min(through, await indexedThrough(db)));
  for (let after = snapshot; after < indexed;) {
    const span = `position > $2 AND position <= $3 ORDER BY position LIMIT ${PAGE}`;
    const { rows } = await db.query<{ position: number }>(
      `(SELECT position FROM projection.decisions WHERE agreements = $1 AND policy IS NOT NULL AND ${span})
       UNION ALL (SELECT position FROM projection.fact_events WHERE agreement = $1 AND ${span})
       UNION ALL (SELECT position FROM projection.agreement_versions WHERE agreement = $1 AND ${span})
       ORDER BY position LIMIT ${PAGE}`,
      [agreement, after, indexed],
    );
    const { lines } = await logOn(db).linesAt(rows.map(({ position }) => position));
    yield lines.map(({ line }) => parseEventLine(line));
    after = lines.length === rows.length && rows.length < PAGE ? indexed : (lines.at(-1)?.position ?? indexed);
  }
  for await (const page of logOn(db).pages(
    { after: indexed, through },
    { only: [{ holding: JSON.stringify(agreement) }] },
  )) {
    yield page.lines
      .map(({ line }) => parseEventLine(line))
      .filter((event) => agreementsChangedBy(event).includes(agreement));
  }
}
