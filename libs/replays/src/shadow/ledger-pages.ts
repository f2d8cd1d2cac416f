import { setImmediate } from 'node:timers/promises';
import type { Finding } from '#verifier';
import { readLines, type Queryable, type StoredLine } from '#ledger';

/** About as much as a socket holds, so that Postgres can finish sending a page while the one before is worked on. */
const PAGE = 2500;

export async function* ledgerPages(db: Queryable, after: number, through: number): AsyncGenerator<StoredLine[]> {
  let lines = after < through ? await readLines(db, after, PAGE, through) : [];
  for (let last; (last = lines.at(-1));) {
    const next = last.position < through ? readLines(db, last.position, PAGE, through) : Promise.resolve([]);
    // Awaited below, unless the caller stops first.
    next.catch(() => undefined);
    await setImmediate();
    yield lines;
    lines = await next;
  }
}

/** Where the ledger ends, with a finding where its head and its last event disagree about that. */
export async function ledgerEnd(db: Queryable): Promise<{ position: number; findings: Finding[] }> {
  const { rows } = await db.query<{ head: number; last: number }>(
    'SELECT coalesce((SELECT position FROM ledger_head), 0) AS head, coalesce(max(position), 0) AS last FROM events',
  );
  const { head = 0, last = 0 } = rows[0] ?? {};
  const detail = `The last event is ${last}, but the ledger's head is at ${head}.`;
  const finding: Finding = {
    type: last < head ? 'missing_event' : 'size_mismatch',
    position: Math.min(head, last) + 1,
    detail,
  };
  return { position: last, findings: head === last ? [] : [finding] };
}

/** In order of position, and each once, since a replay and the tree may both notice one fault. */
export function mergeFindings(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings
    .filter(({ type, position }) => seen.size < seen.add(`${type} ${position}`).size)
    .sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
}
