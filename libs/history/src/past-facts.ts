import type { Queryable } from '#ledger';
import { evolve, parseEventLine, type LedgerState } from '#licensing';
import { indexedThrough } from './search-index.js';
import { agreementChangedBy, readAssetEvents } from './sifted-events.js';

/** Grants and refunds of agreements $2, all on asset $1, up to position $3. */
const USES = `
  SELECT agreements AS agreement, policy, subject, position, time_ms, quantity FROM projection.decisions
  WHERE asset = $1 AND position <= $3 AND policy IS NOT NULL AND agreements = ANY($2)
  UNION ALL
  SELECT agreement, policy, subject, position, NULL, -quantity FROM projection.fact_events
  WHERE agreement = ANY($2) AND position <= $3 AND policy IS NOT NULL`;

/**
 * Gives a state the facts that some agreements on one asset had once the event at `position` had happened.
 * The index sums what it has reached and the ledger supplies the rest, so the result is exact however far it lags.
 */
export async function loadPastFacts(
  db: Queryable,
  state: LedgerState,
  { asset, agreements, position }: { asset: string; agreements: readonly string[]; position: number },
): Promise<void> {
  if (agreements.length === 0) return;
  const indexed = Math.min(position, await indexedThrough(db));
  await loadIndexedUses(db, state, [asset, agreements, indexed]);
  const { rows } = await db.query<{ line: string }>(
    `SELECT line FROM projection.fact_events JOIN events USING (position)
     WHERE agreement = ANY($1) AND position <= $2 AND policy IS NULL ORDER BY position`,
    [agreements, indexed],
  );
  for (const { line } of rows) evolve(state, parseEventLine(line));

  const wanted = new Set<string | undefined>(agreements);
  for await (const { events } of readAssetEvents(db, asset, { after: indexed, through: position })) {
    for (const event of events) {
      if (!event.type.startsWith('Agreement') && wanted.has(agreementChangedBy(event))) evolve(state, event);
    }
  }
}

async function loadIndexedUses(db: Queryable, state: LedgerState, values: unknown[]): Promise<void> {
  // A clock starts with the last grant that found its policy's count at none.
  const { rows } = await db.query<{
    agreement: string;
    policy: string;
    subject: string;
    uses: number;
    start_ms: number | null;
  }>(
    `SELECT agreement, policy, subject, sum(quantity)::bigint AS uses, max(time_ms) FILTER (WHERE total = quantity) AS start_ms
     FROM (SELECT *, sum(quantity) OVER (PARTITION BY agreement, policy ORDER BY position ROWS UNBOUNDED PRECEDING) AS total
           FROM (${USES}) uses) running
     GROUP BY 1, 2, 3`,
    values,
  );
  for (const { agreement, policy, subject, uses, start_ms } of rows) {
    const facts = state.factsOf(agreement).policy(policy);
    facts.uses += uses;
    facts.usesBySubject.set(subject, uses);
    if (start_ms !== null) facts.clockStartMs = Math.max(facts.clockStartMs ?? start_ms, start_ms);
  }
  for (const { agreement, policy } of rows) {
    const facts = state.factsOf(agreement).policy(policy);
    if (facts.uses === 0) facts.clockStartMs = undefined;
  }
}
