import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { requireSubject } from '#licensing';
import type { Caller } from '../access/caller.js';
import { requireAgreementInReach, requireFactRight } from './fact-access.js';
import type { NewPayment, RecordedFact } from './facts.schemas.js';

export class RecordPayment extends Command<RecordedFact> {
  constructor(
    readonly caller: Caller,
    readonly agreement: string,
    readonly payment: NewPayment,
  ) {
    super();
  }
}

@CommandHandler(RecordPayment)
export class RecordPaymentHandler implements ICommandHandler<RecordPayment> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, agreement, payment }: RecordPayment): Promise<RecordedFact> {
    requireFactRight(caller);
    const { event } = await this.sequencer.submit<'PaymentRecorded'>({
      actor: caller.actor,
      idempotency: caller.idempotency('payment', { agreement, ...payment }),
      needs: { agreement },
      decide: ({ state, position }) => {
        requireAgreementInReach(caller, state, agreement);
        requireSubject(state, agreement, payment.subject);
        return { type: 'PaymentRecorded', data: { id: `pay_${position}`, agreement, ...payment } };
      },
    });
    return { id: event.data.id, position: event.position };
  }
}
