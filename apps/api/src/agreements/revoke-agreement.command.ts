import type { ICommandHandler } from '@nestjs/cqrs';
import { Reader, Sequencer } from '#ledger';
import { revokeAgreement } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { presentAgreement } from './agreement-reads.js';
import type { AgreementView } from './agreement-view.js';

export class RevokeAgreement extends CallerCommand<string, AgreementView> {}

@Handles(RevokeAgreement)
export class RevokeAgreementHandler implements ICommandHandler<RevokeAgreement> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
  ) {}

  async execute({ caller, input: id }: RevokeAgreement): Promise<AgreementView> {
    await this.sequencer.submit(caller.command(revokeAgreement(id), 'revoke', id));
    // A revoked agreement never changes again, so every repeat reads the same.
    return presentAgreement(this.reader, caller.key, id);
  }
}
