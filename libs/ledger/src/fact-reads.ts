import { parseAmount, positiveOf, type Agreement, type PositiveConstraint } from '#accpl';
import { AgreementFacts, type AgreementRecord, type LedgerState } from '#licensing';
import type { Queryable } from './database.js';

export interface PolicyTotal {
  readonly agreement: string;
  readonly policy: string;
  readonly count: number;
  readonly clock_start_ms: number | null;
}

export function constraintsOf({ prerequisite, policies }: Agreement): PositiveConstraint[] {
  return [...prerequisite, ...policies.flatMap((policy) => policy.prerequisite)].map(positiveOf);
}

/**
 * Replaces the agreements' facts with the stored ones that their constraints can read: totals, the counts of
 * subjects that a `P<count[n]>` names, and payments. Attributions load by subject.
 * `knownTotals` holds, by agreement, those that this transaction has read already.
 */
export async function loadFacts(
  db: Queryable,
  state: LedgerState,
  records: readonly AgreementRecord[],
  knownTotals: ReadonlyMap<string, readonly PolicyTotal[]> = new Map(),
): Promise<void> {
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
  const unknown = records.map(({ id }) => id).filter((id) => !knownTotals.has(id));
  putTotals(
    state,
    records.flatMap(({ id }) => knownTotals.get(id) ?? []),
  );
  if (unknown.length > 0) await loadTotals(db, state, unknown);
  if (counted.length > 0) await loadCounts(db, state, counted);
  if (paying.length > 0) await loadPaid(db, state, paying);
}

async function loadTotals(db: Queryable, state: LedgerState, ids: readonly string[]): Promise<void> {
  const { rows } = await db.query<PolicyTotal>('SELECT * FROM projection.policy_totals WHERE agreement = ANY($1)', [
    ids,
  ]);
  putTotals(state, rows);
}

export function putTotals(state: LedgerState, rows: readonly PolicyTotal[]): void {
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
