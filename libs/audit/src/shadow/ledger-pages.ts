import type { Finding } from '#audit/verifier';
import { logOn, type Queryable, type StoredLine } from '#ledger';

/** About as much as a socket holds, so that Postgres can finish sending a page while the one before is worked on. */
const PAGE = 2500;

export async function* ledgerPages(db: Queryable, after: number, through: number): AsyncGenerator<StoredLine[]> {
  for await (const { lines } of logOn(db).pages({ after, through }, { limit: PAGE, readAhead: true })) {
    if (lines.length > 0) yield lines;
  }
}

/** Where the ledger ends, with a finding where its head and its last event disagree about that. */
export async function ledgerEnd(db: Queryable): Promise<{ position: number; findings: Finding[] }> {
  const { head, last } = await logOn(db).end();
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
