import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { requireSubject } from '#licensing';
import type { Caller } from '../access/caller.js';
import { requireAgreementInReach, requireFactRight } from './fact-access.js';
import type { NewAttribution, RecordedFact } from './facts.schemas.js';

export class RecordAttribution extends Command<RecordedFact> {
  constructor(
    readonly caller: Caller,
    readonly agreement: string,
    readonly attribution: NewAttribution,
  ) {
    super();
  }
}

@CommandHandler(RecordAttribution)
export class RecordAttributionHandler implements ICommandHandler<RecordAttribution> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, agreement, attribution }: RecordAttribution): Promise<RecordedFact> {
    requireFactRight(caller);
    const { event } = await this.sequencer.submit<'AttributionRecorded'>({
      actor: caller.actor,
      idempotency: caller.idempotency('attribution', { agreement, ...attribution }),
      needs: { agreement },
      decide: ({ state, position }) => {
        requireAgreementInReach(caller, state, agreement);
        requireSubject(state, agreement, attribution.subject);
        return { type: 'AttributionRecorded', data: { id: `att_${position}`, agreement, ...attribution } };
      },
    });
    return { id: event.data.id, position: event.position };
  }
}
