import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { requireFactRight, reversePayment } from '#licensing';
import type { Caller } from '../access/caller.js';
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
    requireFactRight(caller.key);
    await this.sequencer.submit<'PaymentReversed', true>({
      actor: caller.actor,
      idempotency: caller.idempotency('reverse-payment', { agreement, id }),
      decide: (turn) => reversePayment(turn, caller.key, agreement, id),
    });
    return { id, reversed: true };
  }
}
