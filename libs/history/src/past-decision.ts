import type pg from 'pg';
import { explain, printAgreement } from '#accpl';
import {
  asThoughReplaced,
  decide,
  decisionsMatch,
  LedgerState,
  readLoading,
  type Decision,
  type DecisionEvent,
} from '#licensing';
import { inOneView } from './past-facts.js';
import { pastSource } from './past-state.js';

export interface Explanation {
  agreement: string;
  version: number;
  /** The agreement as it then stood. */
  text: string;
  policies: ReturnType<typeof explain>;
}

export type Replay = Omit<Decision, 'request'> & { matches: boolean; explanation: Explanation[] };

/** Decides a recorded request again, with the agreements and facts of the moment before it. */
export function replayDecision(pool: pg.Pool, event: DecisionEvent): Promise<Replay> {
  const state = new LedgerState();
  const nowMs = Date.parse(event.time);
  const replay = (): Replay => {
    const decision = decide(state, event.data.request, nowMs);
    const { request, ...verdict } = decision;
    const explanation = asThoughReplaced(state, request, nowMs, () =>
      state.candidates(request.asset, request.subject, nowMs).map(({ id, version, agreement }) => ({
        agreement: id,
        version,
        text: printAgreement(agreement),
        policies: explain(agreement, state.environment(id), request, nowMs),
      })),
    );
    return { matches: decisionsMatch(decision, event.data), ...verdict, explanation };
  };
  return inOneView(pool, (db) => readLoading(state, pastSource(db, event.position - 1), replay));
}
