import { CombinedWrite, PROJECTION_SCHEMA, readLines, type Cell, type Queryable } from '#ledger';
import { isDecisionEvent, parseEventLine, type DecisionEvent, type LedgerEvent } from '#licensing';

const FOLLOW_PAGE = 5000;

/** Every event up to this position can be found by a search. */
export async function indexedThrough(db: Queryable, schema = PROJECTION_SCHEMA): Promise<number> {
  const { rows } = await db.query<{ position: number }>(`SELECT position FROM ${schema}.search_progress`);
  return rows[0]?.position ?? 0;
}

/** Indexes the next page of the ledger, and says whether more is waiting. */
export async function extendSearchIndex(db: Queryable): Promise<boolean> {
  const after = await indexedThrough(db);
  const lines = await readLines(db, after, FOLLOW_PAGE);
  const through = lines.at(-1)?.position;
  if (through === undefined) return false;
  const events = lines.map(({ line }) => parseEventLine(line));
  const moved = await indexEvents(db, PROJECTION_SCHEMA, { after, through }, events);
  return moved && lines.length === FOLLOW_PAGE;
}

/**
 * One statement, which does nothing and gives false unless the index still ends at `after`. So workers need no lock
 * between them, and one that wakes from a pause cannot write an old page. Whatever `write` already holds goes with it.
 */
export async function indexEvents(
  db: Queryable,
  schema: string,
  { after, through }: { after: number; through: number },
  events: readonly LedgerEvent[],
  write = new CombinedWrite(),
): Promise<boolean> {
  const move = `UPDATE ${schema}.search_progress SET position = ${write.bind(through)} WHERE position = ${write.bind(after)}`;
  write.add(`${move} RETURNING 1`, 'moved');
  const ifMoved = 'WHERE EXISTS (SELECT FROM moved)';
  write.insert(
    `${schema}.decisions`,
    ['bigint', 'bigint', 'integer', 'text', 'text', 'text', 'text', 'text'],
    events.filter(isDecisionEvent).map(decisionRow),
    ifMoved,
  );
  write.insert(
    `${schema}.fact_events`,
    ['bigint', 'text', 'text', 'text', 'integer'],
    events.flatMap(factRows),
    ifMoved,
  );
  const { rowCount } = await db.query(write.toQuery('SELECT FROM moved'));
  return rowCount !== 0;
}

/** The agreement that a grant charged, or all those that a refusal considered or named. */
export function agreementsOf({ data: { charged, request, results } }: DecisionEvent): string[] {
  if (charged) return [charged.agreement];
  const considered = new Set(results.map((result) => result.agreement));
  return [...(request.agreement === undefined ? considered : considered.add(request.agreement))];
}

function decisionRow(event: DecisionEvent): Cell[] {
  const { request, reason, charged } = event.data;
  const { quantity, subject, asset } = request;
  const agreements = agreementsOf(event).join('\t') || null;
  return [
    event.position,
    Date.parse(event.time),
    quantity,
    reason,
    subject,
    asset,
    agreements,
    charged?.policy ?? null,
  ];
}

function factRows({ type, data, position }: LedgerEvent): Cell[][] {
  if (type === 'LicenseRefunded') return [[position, data.agreement, data.policy, data.subject, data.quantity]];
  const isFact = type === 'PaymentRecorded' || type === 'PaymentReversed' || type === 'AttributionRecorded';
  return isFact ? [[position, data.agreement, null, null, null]] : [];
}
