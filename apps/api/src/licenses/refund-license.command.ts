import type { ICommandHandler } from '@nestjs/cqrs';
import { logOn, Sequencer } from '#ledger';
import { refundLicense, withGrant } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { Database } from '../runtime.js';
import type { Refund } from './licenses.schemas.js';

export class RefundLicense extends CallerCommand<string, Refund> {}

@Handles(RefundLicense)
export class RefundLicenseHandler implements ICommandHandler<RefundLicense> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
  ) {}

  async execute({ caller, input: id }: RefundLicense): Promise<Refund> {
    const grant = caller.key.role === 'admin' ? await logOn(this.database.pool).grant(id) : undefined;
    const outcome = await this.sequencer.submit(caller.command(withGrant(grant, refundLicense(id)), 'refund', id));
    const { agreement, policy, subject, quantity } = 'event' in outcome ? outcome.event.data : outcome.unchanged;
    return { id, refunded: true, agreement, policy, subject, quantity };
  }
}
