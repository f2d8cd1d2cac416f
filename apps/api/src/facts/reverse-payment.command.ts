import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { reversePayment } from '#licensing';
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
    await this.sequencer.submit(caller.command(reversePayment(agreement, id), 'reverse-payment', { agreement, id }));
    return { id, reversed: true };
  }
}
