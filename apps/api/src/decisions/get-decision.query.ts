import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { replayDecision, withRefundMarks, type Replay } from '#history';
import { logOn } from '#ledger';
import { isDecisionEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { decisionView, type DecisionView } from '../licenses/decision-view.js';
import { HistoryDatabase } from './history-database.js';

export type ReplayedDecision = DecisionView & { refunded: boolean; replay: Replay };

export class GetDecision extends Query<ReplayedDecision> {
  constructor(readonly position: number) {
    super();
  }
}

@QueryHandler(GetDecision)
export class GetDecisionHandler implements IQueryHandler<GetDecision> {
  constructor(private readonly history: HistoryDatabase) {}

  async execute({ position }: GetDecision): Promise<ReplayedDecision> {
    const event = await logOn(this.history.pool).event(position);
    if (!event || !isDecisionEvent(event)) {
      const detail = event ? `Event ${position} is ${event.type}, not a decision.` : `There is no event ${position}.`;
      throw new Problem(404, 'decision_not_found', detail);
    }
    const [marked] = await withRefundMarks(this.history.db, [event]);
    const replay = await replayDecision(this.history.pool, event);
    return { ...decisionView(event), refunded: marked?.refunded ?? false, replay };
  }
}
