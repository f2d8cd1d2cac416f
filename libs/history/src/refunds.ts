import type { Kysely } from 'kysely';
import type { Tables } from '#ledger';
import type { DecisionEvent } from '#licensing';

export interface PastDecision {
  readonly event: DecisionEvent;
  /** Whether its license has been refunded by now, however far the search lags. */
  readonly refunded: boolean;
}

export async function withRefunds(db: Kysely<Tables>, events: readonly DecisionEvent[]): Promise<PastDecision[]> {
  const ids = events.map(({ data }) => (data.granted ? data.license.id : ''));
  const rows = await db
    .selectFrom('projection.licenses')
    .select('id')
    .where((where) => where('id', '=', where.fn.any(where.val(ids))))
    .where('refunded', '=', true)
    .execute();
  const refunded = new Set(rows.map(({ id }) => id));
  return events.map((event, index) => ({ event, refunded: refunded.has(ids[index] ?? '') }));
}
