import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { releaseLease } from '#licensing';
import type { LeaseCaller } from './lease-callers.js';
import type { Release } from './leases.schemas.js';

export class ReleaseLease extends Command<Release> {
  constructor(
    readonly caller: LeaseCaller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(ReleaseLease)
export class ReleaseLeaseHandler implements ICommandHandler<ReleaseLease> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller: { by, ...caller }, id }: ReleaseLease): Promise<Release> {
    await this.sequencer.submit<'LeaseReleased', true>({
      ...caller,
      readFirst: (state) => state.grant(id),
      decide: (turn) => releaseLease(turn, by, id),
    });
    return { id, released: true };
  }
}
