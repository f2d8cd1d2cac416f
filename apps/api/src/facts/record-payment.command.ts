import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { recordPayment, requireFactRight } from '#licensing';
import type { Caller } from '../access/caller.js';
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
    requireFactRight(caller.key);
    const { event } = await this.sequencer.submit<'PaymentRecorded'>({
      actor: caller.actor,
      idempotency: caller.idempotency('payment', { agreement, ...payment }),
      decide: (turn) => recordPayment(turn, caller.key, { agreement, ...payment }),
    });
    return { id: event.data.id, position: event.position };
  }
}
