import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { recordPayment } from '#licensing';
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
    const fact = { agreement, ...payment };
    const { event } = await this.sequencer.submit(caller.command(recordPayment(fact), 'payment', fact));
    return { id: event.data.id, position: event.position };
  }
}
