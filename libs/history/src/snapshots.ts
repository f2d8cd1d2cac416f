import type pg from 'pg';
import { CombinedWrite, kyselyOn, logOn, type Cell, type Queryable } from '#ledger';
import { agreementsChangedBy } from '#licensing';
import { agreementOfKey, factsAt, inOneView, SNAPSHOT_MARK } from './past-facts.js';
import { indexedThrough } from './search-index.js';

/**
 * The agreement of every so-many-th event gets a snapshot. So each has about this many of its own events between two,
 * and one that is little used costs nothing. A prime, so that agreements which take turns all get theirs.
 */
export const SNAPSHOT_STRIDE = 1021;

/** Takes the next snapshot that is due, if any: the facts that have changed since the agreement's last. */
export async function takeSnapshot(pool: pg.Pool): Promise<boolean> {
  const after =
    (await kyselyOn(pool).selectFrom('snapshot_progress').select('position').executeTakeFirst())?.position ?? 0;
  const position = after + SNAPSHOT_STRIDE;
  if (position > (await indexedThrough(pool))) return false;
  const snapshots = await inOneView(pool, (db) => snapshotRows(db, position));

  // One statement, which does nothing if another worker came first.
  const write = new CombinedWrite();
  write.add(
    `UPDATE snapshot_progress SET position = ${write.bind(position)} WHERE position = ${write.bind(after)} RETURNING 1`,
    'moved',
  );
  write.insert('snapshots', ['text', 'text', 'bigint', 'text'], snapshots, 'WHERE EXISTS (SELECT FROM moved)');
  return (await pool.query(write.toQuery('SELECT FROM moved'))).rowCount !== 0;
}

async function snapshotRows(db: Queryable, position: number): Promise<Cell[][]> {
  const event = await logOn(db).event(position);
  const [agreement] = event ? agreementsChangedBy(event) : [];
  if (agreement === undefined) return [];
  const { state } = await factsAt(db, agreement, position);
  const changes = state.takeChanges().filter(({ kind, key }) => kind.fact && agreementOfKey(key) === agreement);
  return [
    [SNAPSHOT_MARK, agreement, position, '[]'],
    ...changes.map(({ kind, key, rows }) => [kind.table, key, position, JSON.stringify(rows)]),
  ];
}

/** Workers then take them all again. Meanwhile the past is read from the events, as exactly but more slowly. */
export async function dropSnapshots(db: Queryable): Promise<void> {
  await db.query('UPDATE snapshot_progress SET position = 0; DELETE FROM snapshots');
}
