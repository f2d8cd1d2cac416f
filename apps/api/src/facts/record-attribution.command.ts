import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { recordAttribution } from '#licensing';
import type { Caller } from '../access/caller.js';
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
    const fact = { agreement, ...attribution };
    const { event } = await this.sequencer.submit(caller.command(recordAttribution(fact), 'attribution', fact));
    return { id: event.data.id, position: event.position };
  }
}
