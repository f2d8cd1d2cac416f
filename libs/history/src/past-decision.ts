import type pg from 'pg';
import { explain, guardTerms, printAgreement } from '#accpl';
import { asThoughReplaced, decisionsMatch, judge, needDecision, needFacts } from '#licensing';
import type { Decision, DecisionEvent, LedgerState } from '#licensing';
import { inThePast, readAt } from './past-state.js';

export interface Explanation {
  agreement: string;
  version: number;
  /** The agreement as it then stood. */
  text: string;
  policies: ReturnType<typeof explain>;
}

export type Replay = Omit<Decision, 'request'> & { guard?: string; matches: boolean; explanation: Explanation[] };

/** Decides a recorded request again, with the agreements and facts of the moment before it. */
export function replayDecision(pool: pg.Pool, event: DecisionEvent): Promise<Replay> {
  const [{ request }, nowMs] = [event.data, Date.parse(event.time)];
  const needs = (state: LedgerState): void => {
    needDecision(state, request, nowMs, false);
    // An explanation covers the policies of other actions too.
    for (const record of state.candidates(request.asset, request.subject, nowMs)) {
      needFacts(state, record, record.agreement.policies, request, nowMs);
    }
  };
  const replay = (state: LedgerState): Replay => {
    const { decision, occasion = 'use' } = judge(
      state,
      request,
      nowMs,
      state.candidates(request.asset, request.subject, nowMs),
    );
    const judged = new Set(decision.guards?.map(({ agreement }) => agreement));
    const { request: _, ...verdict } = decision;
    const explanation = asThoughReplaced(state, request, nowMs, () =>
      state
        .candidates(request.asset, request.subject, nowMs)
        .filter(({ id, agreement }) => !agreement.guard || judged.has(id))
        .map(({ id, version, agreement }) => ({
          agreement: id,
          version,
          text: printAgreement(agreement),
          policies: explain(
            agreement.guard ? guardTerms(agreement, occasion) : agreement,
            state.environment(id),
            request,
            nowMs,
          ),
        })),
    );
    return { matches: decisionsMatch(decision, event.data), ...verdict, explanation };
  };
  return inThePast(pool, event.position, (reader) => readAt(reader, event.position - 1, needs, replay));
}
