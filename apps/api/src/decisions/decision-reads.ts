import { LIMITS } from '#accpl';
import {
  decisionCsvRow,
  DECISIONS_CSV_HEADER,
  PastPruned,
  replayDecision,
  searchDecisions,
  withRefunds,
} from '#history';
import type { PositionRange, Replay } from '#history';
import { logOn, type Directory, type Page } from '#ledger';
import { isDecisionEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { decisionView, type DecisionView } from '../licenses/decision-view.js';
import { namedRequests } from '../people/show-names.js';
import type { Database } from '../runtime.js';
import type { SearchQuery } from './decisions.schemas.js';

const DEFAULT_LIMIT = 100;

export interface PastDecision extends DecisionView {
  /** Whether it is a grant that has since been refunded. */
  readonly refunded: boolean;
}
export type DecisionPage = Page<PastDecision> & Pick<PositionRange, 'indexedThrough' | 'retainedFrom'>;
export type ReplayedDecision = PastDecision & {
  /** Null once the decision is pruned. */
  replay: Replay | null;
};

export async function decisionPage(
  { pool, db }: Database,
  query: SearchQuery,
  range: PositionRange,
): Promise<DecisionPage> {
  const { events, next } = await searchDecisions(pool, query, range, { ...query, limit: query.limit ?? DEFAULT_LIMIT });
  return {
    items: (await withRefunds(db, events)).map(({ event, refunded }) => ({ ...decisionView(event), refunded })),
    next: next === null ? null : String(next),
    indexedThrough: range.indexedThrough,
    retainedFrom: range.retainedFrom,
  };
}

/** The range is fixed at the start, so the file ends even while decisions keep coming. */
export async function* decisionsCsv(
  { pool, db }: Database,
  query: SearchQuery,
  range: PositionRange,
  directory?: Directory,
): AsyncGenerator<string> {
  let { after, limit: wanted = Infinity } = query;
  let header = DECISIONS_CSV_HEADER;
  while (wanted > 0) {
    const paging = { order: query.order, after, limit: Math.min(wanted, LIMITS.page) };
    const { events, next } = await searchDecisions(pool, query, range, paging);
    const named =
      directory &&
      (await namedRequests(
        directory,
        events.map(({ data }) => data.request),
      ));
    if (named) events.forEach(({ data }, index) => Object.assign(data, { request: named[index] }));
    yield header + (await withRefunds(db, events)).map(decisionCsvRow).join('');
    if (next === null) return;
    [header, after, wanted] = ['', next, wanted - events.length];
  }
}

export async function replayedDecision({ pool, db }: Database, position: number): Promise<ReplayedDecision> {
  const event = await logOn(pool).event(position);
  if (!event || !isDecisionEvent(event)) {
    const detail = event ? `Event ${position} is ${event.type}, not a decision.` : `There is no event ${position}.`;
    throw new Problem('decision_not_found', detail);
  }
  const [past] = await withRefunds(db, [event]);
  const replay = await replayDecision(pool, event).catch((error: unknown) => {
    if (error instanceof PastPruned) return null;
    throw error;
  });
  return { ...decisionView(event), refunded: past?.refunded ?? false, replay };
}
