import { Command, CommandHandler, QueryBus, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { revokeAgreement } from '#licensing';
import type { Caller } from '../access/caller.js';
import type { AgreementView } from './agreement-view.js';
import { GetAgreement } from './get-agreement.query.js';

export class RevokeAgreement extends Command<AgreementView> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RevokeAgreement)
export class RevokeAgreementHandler implements ICommandHandler<RevokeAgreement> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly queries: QueryBus,
  ) {}

  async execute({ caller, id }: RevokeAgreement): Promise<AgreementView> {
    await this.sequencer.submit(caller.command(revokeAgreement(id), 'revoke', id));
    // A revoked agreement never changes again, so every repeat reads the same.
    return this.queries.execute(new GetAgreement(caller.key, id));
  }
}
