import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { refund } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database, Runtime } from '../runtime.js';
import type { Refund } from './licenses.schemas.js';
import { visibleGrant } from './visible-grant.js';

export class RefundLicense extends Command<Refund> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RefundLicense)
export class RefundLicenseHandler implements ICommandHandler<RefundLicense> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller, id }: RefundLicense): Promise<Refund> {
    const grant = await visibleGrant(this.database, caller, id);
    const { charged, request } = grant.data;
    const windowMs = caller.key.role === 'admin' ? undefined : this.runtime.settings.refundWindowMs;
    await this.sequencer.submit<'LicenseRefunded', true>({
      actor: caller.actor,
      idempotency: caller.idempotency('refund', id),
      needs: { agreement: charged.agreement, license: id },
      decide: ({ state, nowMs }) => refund(state, grant, nowMs, windowMs) ?? { unchanged: true },
    });
    const { subject, quantity } = request;
    return { id, refunded: true, agreement: charged.agreement, policy: charged.policy, subject, quantity };
  }
}
