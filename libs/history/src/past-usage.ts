import type { Queryable } from '#ledger';
import { indexKey, LedgerState, type AgreementRecord } from '#licensing';
import { loadPastFacts } from './past-facts.js';

/** An agreement's counts above 0 at a position, from after a (subject, policy), in the byte order of the live list. */
export async function pastUsage(
  db: Queryable,
  { id, agreement }: AgreementRecord,
  position: number,
  after: { subject: string; policy: string },
): Promise<{ subject: string; policy: string; count: number }[]> {
  const state = new LedgerState();
  await loadPastFacts(db, state, { asset: agreement.asset, agreements: [id], position });
  const afterKey = Buffer.from(indexKey(after.subject, after.policy));
  return [...state.factsOf(id).policies]
    .flatMap(([policy, { usesBySubject }]) =>
      [...usesBySubject].map(([subject, count]) => ({ subject, policy, count })),
    )
    .map((usage) => ({ usage, key: Buffer.from(indexKey(usage.subject, usage.policy)) }))
    .filter(({ usage, key }) => usage.count > 0 && key.compare(afterKey) > 0)
    .sort((a, b) => a.key.compare(b.key))
    .map(({ usage }) => usage);
}
