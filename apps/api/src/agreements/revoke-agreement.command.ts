import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Reader, Sequencer } from '#ledger';
import { revokeAgreement } from '#licensing';
import type { Caller } from '../access/caller.js';
import { presentAgreement } from './agreement-reads.js';
import type { AgreementView } from './agreement-view.js';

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
    private readonly reader: Reader,
  ) {}

  async execute({ caller, id }: RevokeAgreement): Promise<AgreementView> {
    await this.sequencer.submit(caller.command(revokeAgreement(id), 'revoke', id));
    // A revoked agreement never changes again, so every repeat reads the same.
    return presentAgreement(this.reader, caller.key, id);
  }
}
