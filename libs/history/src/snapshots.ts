import { Cursor, logOn, type Follower, type Queryable } from '#ledger';
import { records, type LedgerEvent } from '#licensing';
import { BASE_POSITION } from './base.js';
import { pastMarks } from './past-state.js';
import { SNAPSHOT_EVENTS, streamAt, type Stream } from './streams.js';

/** The streams of every so-many-th event are looked at, so busy ones often are. A prime, for those that take turns. */
const STRIDE = 1021;

/** Takes the snapshots that are due before anyone has to wait for them. */
export const snapshotFollower: Follower = {
  cursor: new Cursor('snapshots'),
  // One of these is as much work as thousands of grants.
  only: [{ types: ['UsesCarried'] }],
  async write({ after, through, events }, db) {
    const first = Math.floor(after / STRIDE) + 1;
    const sampled = Array.from({ length: Math.floor(through / STRIDE) + 1 - first }, (_, n) => ({
      position: (first + n) * STRIDE,
    }));
    if (sampled.length + events.length === 0) return [];
    const reader = { db, ...(await pastMarks(db)), deadlineMs: Infinity };
    const visit = async (event: LedgerEvent, leastEvents: number): Promise<void> => {
      for (const stream of streamsOf(event)) await streamAt(reader, stream, event.position, leastEvents);
    };
    for (const event of events) await visit(event, 1);
    for (const { event } of await logOn(db).withEvents(sampled)) await visit(event, SNAPSHOT_EVENTS);
    return [];
  },
};

/** Those that it may be in. Other events are too rare to matter. */
function streamsOf({ type, data }: LedgerEvent): Stream[] {
  if (type === 'UsesCarried') return [{ agreement: data.agreement, owner: records.SHARED }];
  if (type !== 'LicenseGranted' && type !== 'LicenseRenewed') return [];
  const { agreement } = type === 'LicenseGranted' ? data.charged : data;
  const metered = type === 'LicenseGranted' ? (data.limits ?? []).map((limit) => limit.agreement) : [];
  return [...new Set([agreement, ...metered])].flatMap((id) =>
    [records.SHARED, data.request.subject].map((owner) => ({ agreement: id, owner })),
  );
}

/** After a rebuild. Workers then take them all again. */
export async function dropSnapshots(db: Queryable): Promise<void> {
  await db.query(`UPDATE cursors SET position = ${BASE_POSITION} WHERE follower = 'snapshots';
    DELETE FROM snapshots WHERE generation < (SELECT catalog_version FROM ledger_head)`);
}
