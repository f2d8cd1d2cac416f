import { parseAmount, positiveOf, type Agreement, type PositiveConstraint } from '#accpl';
import { AgreementFacts, type AgreementRecord, type LedgerState } from '#licensing';
import type { Queryable } from './database.js';

export function constraintsOf({ prerequisite, policies }: Agreement): PositiveConstraint[] {
  return [...prerequisite, ...policies.flatMap((policy) => policy.prerequisite)].map(positiveOf);
}

/**
 * Replaces the agreements' facts with the stored ones that their constraints can read: totals, the counts of
 * subjects that a `P<count[n]>` names, and payments. Attributions load by subject.
 */
export async function loadFacts(db: Queryable, state: LedgerState, records: readonly AgreementRecord[]): Promise<void> {
  if (records.length === 0) return;
  const counted: [string, string][] = [];
  const paying: string[] = [];
  for (const { id, agreement } of records) {
    state.facts.set(id, new AgreementFacts());
    const constraints = constraintsOf(agreement);
    const subjects = new Set(constraints.flatMap((each) => (each.type === 'countByPrin' ? each.subjects : [])));
    for (const subject of subjects) counted.push([id, subject]);
    if (constraints.some((each) => each.type === 'paid')) paying.push(id);
  }
  await loadTotals(db, state, records);
  if (counted.length > 0) await loadCounts(db, state, counted);
  if (paying.length > 0) await loadPaid(db, state, paying);
}

async function loadTotals(db: Queryable, state: LedgerState, records: readonly AgreementRecord[]): Promise<void> {
  const { rows } = await db.query<{ agreement: string; policy: string; count: number; clock_start_ms: number | null }>(
    'SELECT * FROM projection.policy_totals WHERE agreement = ANY($1)',
    [records.map(({ id }) => id)],
  );
  for (const row of rows) {
    const policy = state.factsOf(row.agreement).policy(row.policy);
    policy.uses = row.count;
    policy.clockStartMs = row.clock_start_ms ?? undefined;
  }
}

async function loadCounts(db: Queryable, state: LedgerState, pairs: readonly [string, string][]): Promise<void> {
  const rows = await rowsFor<{ policy: string; count: number }>(db, 'usage', pairs);
  for (const row of rows) state.factsOf(row.agreement).policy(row.policy).usesBySubject.set(row.subject, row.count);
}

async function loadPaid(db: Queryable, state: LedgerState, ids: readonly string[]): Promise<void> {
  const { rows } = await db.query<{ agreement: string; currency: string; amount: string; times: number }>(
    `SELECT agreement, currency, amount, count(*) AS times FROM projection.payments
     WHERE agreement = ANY($1) AND NOT reversed GROUP BY 1, 2, 3`,
    [ids],
  );
  for (const row of rows) {
    state.factsOf(row.agreement).addPayment(row.currency, parseAmount(row.amount) * BigInt(row.times));
  }
}

export async function loadAttributions(
  db: Queryable,
  state: LedgerState,
  pairs: readonly [string, string][],
): Promise<void> {
  const rows = await rowsFor<{ attributed_to: string }>(db, 'attributions', pairs);
  for (const row of rows) state.factsOf(row.agreement).addAttribution(row.subject, row.attributed_to);
}

async function rowsFor<Row>(
  db: Queryable,
  table: 'usage' | 'attributions',
  pairs: readonly [agreement: string, subject: string][],
): Promise<(Row & { agreement: string; subject: string })[]> {
  const { rows } = await db.query<Row & { agreement: string; subject: string }>(
    `SELECT stored.* FROM unnest($1::text[], $2::text[]) wanted (agreement, subject)
     JOIN projection.${table} stored USING (agreement, subject)`,
    [pairs.map(([agreement]) => agreement), pairs.map(([, subject]) => subject)],
  );
  return rows;
}
