import type { ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { evictValue, recordAttribution, recordPayment, reversePayment, type Eviction } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import type { Evicted, NewAttribution, NewPayment, RecordedFact, ReversedPayment } from './facts.schemas.js';

export class RecordPayment extends CallerCommand<{ agreement: string; payment: NewPayment }, RecordedFact> {}

@Handles(RecordPayment)
export class RecordPaymentHandler implements ICommandHandler<RecordPayment> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, input: { agreement, payment } }: RecordPayment): Promise<RecordedFact> {
    const fact = { agreement, ...payment };
    const { event } = await this.sequencer.submit(caller.command(recordPayment(fact), 'payment', fact));
    return { id: event.data.id, position: event.position };
  }
}

export class ReversePayment extends CallerCommand<{ agreement: string; id: string }, ReversedPayment> {}

@Handles(ReversePayment)
export class ReversePaymentHandler implements ICommandHandler<ReversePayment> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, input: { agreement, id } }: ReversePayment): Promise<ReversedPayment> {
    await this.sequencer.submit(caller.command(reversePayment(agreement, id), 'reverse-payment', { agreement, id }));
    return { id, reversed: true };
  }
}

export class RecordAttribution extends CallerCommand<
  { agreement: string; attribution: NewAttribution },
  RecordedFact
> {}

@Handles(RecordAttribution)
export class RecordAttributionHandler implements ICommandHandler<RecordAttribution> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, input: { agreement, attribution } }: RecordAttribution): Promise<RecordedFact> {
    const fact = { agreement, ...attribution };
    const { event } = await this.sequencer.submit(caller.command(recordAttribution(fact), 'attribution', fact));
    return { id: event.data.id, position: event.position };
  }
}

export class EvictValue extends CallerCommand<Eviction, Evicted> {}

@Handles(EvictValue)
export class EvictValueHandler implements ICommandHandler<EvictValue> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, input: eviction }: EvictValue): Promise<Evicted> {
    const outcome = await this.sequencer.submit<'ValueEvicted', true>(
      caller.command(evictValue(eviction), 'evict', eviction),
    );
    return { evicted: 'event' in outcome };
  }
}
