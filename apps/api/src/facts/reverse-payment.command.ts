import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { existingPayment } from '#licensing';
import type { Caller } from '../access/caller.js';
import { requireAgreementInReach, requireFactRight } from './fact-access.js';
import type { ReversedPayment } from './facts.schemas.js';

export class ReversePayment extends Command<ReversedPayment> {
  constructor(
    readonly caller: Caller,
    readonly agreement: string,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(ReversePayment)
export class ReversePaymentHandler implements ICommandHandler<ReversePayment> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, agreement, id }: ReversePayment): Promise<ReversedPayment> {
    requireFactRight(caller);
    await this.sequencer.submit<'PaymentReversed', true>({
      actor: caller.actor,
      idempotency: caller.idempotency('reverse-payment', { agreement, id }),
      needs: { agreement, payment: id },
      decide: ({ state }) => {
        requireAgreementInReach(caller, state, agreement);
        const { reversed, ...data } = existingPayment(state, agreement, id);
        return reversed ? { unchanged: true } : { type: 'PaymentReversed', data };
      },
    });
    return { id, reversed: true };
  }
}
