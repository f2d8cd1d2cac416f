import { Cursor, logOn, type Cell, type Follower, type Queryable } from '#ledger';
import { agreementsChangedBy } from '#licensing';
import { agreementOfKey, factsAt, inOneView, SNAPSHOT_MARK } from './past-facts.js';
import { searchFollower } from './search-index.js';

/**
 * The agreement of every so-many-th event gets a snapshot. So each has about this many of its own events between two,
 * and one that is little used costs nothing. A prime, so that agreements which take turns all get theirs.
 */
export const SNAPSHOT_STRIDE = 1021;

/** A snapshot is the facts that have changed since the agreement's last. */
export const snapshotFollower: Follower = {
  cursor: new Cursor('snapshots'),
  behind: searchFollower.cursor,
  stride: SNAPSHOT_STRIDE,
  write: async ({ through }, pool) => [
    {
      table: 'snapshots',
      types: ['text', 'text', 'bigint', 'text'],
      rows: await inOneView(pool, (db) => snapshotRows(db, through)),
    },
  ],
};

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
  await db.query(`UPDATE cursors SET position = 0 WHERE follower = 'snapshots'; DELETE FROM snapshots`);
}
