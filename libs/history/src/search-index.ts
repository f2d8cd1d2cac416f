import { CombinedWrite, PROJECTION_SCHEMA, logOn, type Cell, type Queryable } from '#ledger';
import { agreementsChangedBy, isDecisionEvent, parseEventLine, type DecisionEvent, type LedgerEvent } from '#licensing';
import { searchAdditionsSql, searchIndexAdditionsSql } from '../../../db/search-additions.js';
import * as firstRelease from '../../../db/search-tables.js';

const FOLLOW_PAGE = 5000;

/** The index's tables as the migrations leave them. Their keys are apart, so that a rebuild can fill them first. */
export function searchTablesSql(schema: string): string {
  return firstRelease.searchTablesSql(schema) + searchAdditionsSql(schema);
}

export function searchIndexesSql(schema: string): string {
  return firstRelease.searchIndexesSql(schema) + searchIndexAdditionsSql(schema);
}

/** Every event up to this position can be found by a search. */
export async function indexedThrough(db: Queryable, schema = PROJECTION_SCHEMA): Promise<number> {
  const { rows } = await db.query<{ position: number }>(`SELECT position FROM ${schema}.search_progress`);
  return rows[0]?.position ?? 0;
}

/** Indexes the next page of the ledger, and says whether more is waiting. */
export async function extendSearchIndex(db: Queryable): Promise<boolean> {
  const after = await indexedThrough(db);
  const { lines } = await logOn(db).page({ after, through: Number.MAX_SAFE_INTEGER }, { limit: FOLLOW_PAGE });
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
  const end = write.bind(through);
  const move = `UPDATE ${schema}.search_progress SET position = ${end}, fence = ${end} WHERE position = ${write.bind(after)}`;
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

/** The changes to an agreement's facts that neither its versions nor the grants charged to it show. */
function factRows(event: LedgerEvent): Cell[][] {
  const { type, data, position } = event;
  if (type === 'LicenseRefunded') return [[position, data.agreement, data.policy, data.subject, data.quantity]];
  if (type.startsWith('Agreement') || (type === 'LicenseGranted' && !data.replaced)) return [];
  const changed = agreementsChangedBy(event).slice(type === 'LicenseGranted' ? 1 : 0);
  return changed.map((agreement) => [position, agreement, null, null, null]);
}
