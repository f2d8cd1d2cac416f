import type pg from 'pg';
import type { UsageRow } from '#ledger';
import { fetchNeeds, keyOf, records } from '#licensing';
import { BASE_SCHEMA } from './base.js';
import { inThePast } from './past-state.js';
import { streamAt, type PastReader } from './streams.js';

const byBytes = (a: string, b: string): number => Buffer.from(a).compare(Buffer.from(b));

/** An agreement's counts above 0 at a position, from after a subject and policy, in the byte order of the live list. */
export function pastUsage(
  pool: pg.Pool,
  agreement: string,
  position: number,
  after: Omit<UsageRow, 'count'>,
  limit: number,
): Promise<UsageRow[]> {
  return inThePast(pool, position, async (reader) => {
    const { state, source, snapshot } = await streamAt(reader, { agreement, owner: records.SHARED }, position);
    const sinceSnapshot = state
      .unsaved(records.usage)
      .flatMap((row) => (row.agreement === agreement ? row.subject : []));
    const found = new Map<string, UsageRow>();
    for (let from: string | undefined = after.subject; from !== undefined && found.size < limit;) {
      const start: string = from;
      const inSnapshot = await subjectsInSnapshot(reader, agreement, snapshot, start, limit + 1);
      const end = (from = inSnapshot[limit]);
      const subjects = [...inSnapshot, ...sinceSnapshot].filter(
        (subject) => byBytes(subject, start) >= 0 && (end === undefined || byBytes(subject, end) < 0),
      );
      const read = (): UsageRow[] =>
        subjects.flatMap((subject) => state.rows(records.usage, keyOf(agreement, subject)));
      await fetchNeeds(state, source, read);
      for (const { subject, policy, count } of read()) {
        const key = keyOf(subject, policy);
        if (count > 0 && byBytes(key, keyOf(after.subject, after.policy)) > 0)
          found.set(key, { subject, policy, count });
      }
    }
    return [...found]
      .sort(([a], [b]) => byBytes(a, b))
      .map(([, row]) => row)
      .slice(0, limit);
  });
}

/** A count is never deleted, so the live table lists every subject who ever had one. */
async function subjectsInSnapshot(
  { db, generation, base }: PastReader,
  agreement: string,
  snapshot: number,
  from: string,
  limit: number,
): Promise<string[]> {
  if (snapshot === 0) return [];
  const inBase = `UNION ALL SELECT FROM ${BASE_SCHEMA}.usage WHERE agreement = live.agreement AND subject = live.subject`;
  const { rows } = await db.query<{ subject: string }>(
    `SELECT DISTINCT subject FROM projection.usage live, LATERAL (
       SELECT FROM snapshots WHERE generation = $5 AND source = 'usage'
       AND key = agreement || chr(10) || subject AND position <= $2 ${base > 0 ? inBase : ''} LIMIT 1) known
     WHERE agreement = $1 AND subject >= $3 ORDER BY subject LIMIT $4`,
    [agreement, snapshot, from, limit, generation],
  );
  return rows.map(({ subject }) => subject);
}
