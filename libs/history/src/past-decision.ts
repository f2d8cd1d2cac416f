import { explain, printAgreement } from '#accpl';
import { readAgreementAt, type Queryable } from '#ledger';
import { decide, decisionsMatch, LedgerState, type Decision, type DecisionEvent } from '#licensing';
import { loadPastFacts } from './past-facts.js';

export interface Explanation {
  agreement: string;
  version: number;
  /** The agreement as it then stood. */
  text: string;
  policies: ReturnType<typeof explain>;
}

export type Replay = Omit<Decision, 'request'> & { matches: boolean; explanation: Explanation[] };

/** Decides a recorded request again, with the agreements and facts of the moment before it. */
export async function replayDecision(db: Queryable, event: DecisionEvent): Promise<Replay> {
  const state = await stateBefore(db, event);
  const nowMs = Date.parse(event.time);
  const decision = decide(state, event.data.request, nowMs);
  const { request, ...verdict } = decision;
  const explanation = state.candidates(request.asset, request.subject).map(({ id, version, agreement }) => ({
    agreement: id,
    version,
    text: printAgreement(agreement),
    policies: explain(agreement, state.environment(id), request, nowMs),
  }));
  return { matches: decisionsMatch(decision, event.data), ...verdict, explanation };
}

async function stateBefore(db: Queryable, event: DecisionEvent): Promise<LedgerState> {
  const { asset, subject } = event.data.request;
  const position = event.position - 1;
  // What mattered then either still names the subject or is exclusive, or has changed since. The recorded results
  // are not consulted: they are what is being checked.
  const { rows } = await db.query<{ id: string }>(
    `SELECT agreement AS id FROM projection.agreement_subjects WHERE subject = $2 AND asset = $1
     UNION SELECT id FROM projection.agreements WHERE asset = $1 AND exclusive AND status = 'active' AND position <= $3
     UNION SELECT a.id FROM projection.agreements a, LATERAL (
         SELECT position FROM projection.agreement_versions
         WHERE agreement = a.id AND position <= $3 ORDER BY position DESC LIMIT 1) version
       JOIN events e USING (position)
       WHERE a.asset = $1 AND a.position > $3 AND (strpos(e.line, $4) > 0 OR strpos(e.line, '"exclusive":true') > 0)`,
    [asset, subject, position, JSON.stringify(subject)],
  );
  const state = new LedgerState();
  for (const { id } of rows) {
    const record = await readAgreementAt(db, id, position);
    if (record) state.put(record);
  }
  const agreements = state.candidates(asset, subject).map(({ id }) => id);
  await loadPastFacts(db, state, { asset, agreements, position });
  return state;
}
