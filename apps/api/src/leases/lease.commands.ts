import type { ICommandHandler } from '@nestjs/cqrs';
import { Sequencer, type LedgerCommand } from '#ledger';
import { releaseLease, renewLease, type EventType, type UnrecordedRefusal } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { Caller } from '../access/caller.js';
import { byToken, type PresentedToken } from '../access/presented-token.js';
import { licenseToken, whyFor } from '../licenses/decision-view.js';
import { Runtime } from '../runtime.js';
import type { RefusedRenewal, Release, Renewal } from './leases.schemas.js';

export type LeaseHolder = Caller | PresentedToken;

type Grounds = Pick<RefusedRenewal, 'reason' | 'why' | 'guard'>;

/** The rule's own words quote the terms, which may name other people and their deals. */
const WHY_FOR_VIEWERS: Readonly<Record<Grounds['reason'], string>> = {
  lease_ended: 'the lease has ended',
  exclusive: 'others hold the exclusive right',
  no_agreement: 'the agreement no longer gives this lease',
  prerequisite_failed: 'a prerequisite no longer holds',
};

function commandOf<Type extends EventType, Value>(
  holder: LeaseHolder,
  rule: LedgerCommand<Type, Value>['rule'],
  operation: string,
  id: string,
): LedgerCommand<Type, Value> {
  if (!(holder instanceof Caller)) return byToken(holder, rule);
  return { rule, by: holder.key, idempotency: holder.idempotency(operation, id), allowance: holder.allowance };
}

export class RenewLease extends CallerCommand<string, Renewal | RefusedRenewal, LeaseHolder> {}

@Handles(RenewLease)
export class RenewLeaseHandler implements ICommandHandler<RenewLease> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller: holder, input: id }: RenewLease): Promise<Renewal | RefusedRenewal> {
    const outcome = await this.sequencer.submit<'LicenseRenewed' | 'RenewalRefused', UnrecordedRefusal>(
      commandOf(holder, renewLease(id), 'renew', id),
    );
    if ('unchanged' in outcome) {
      const { reason, guard, time } = outcome.unchanged;
      return refusal({ reason, guard, why: WHY_FOR_VIEWERS[reason] }, null, time);
    }
    const { event, line } = outcome;
    const { position, time } = event;
    if (event.type === 'RenewalRefused') {
      const { reason, guard, why } = event.data;
      return refusal({ reason, guard, why: holder instanceof Caller ? whyFor(holder.key, why) : why }, position, time);
    }
    const {
      endsAt,
      extended,
      license: { expiresAt, leaseEndsAt = null, offline },
    } = event.data;
    const license = { id, token: await licenseToken(this.runtime, event, line), expiresAt, leaseEndsAt, offline };
    return { granted: true, reason: 'permitted', position, time, endsAt, extended, license };
  }
}

function refusal({ reason, guard, why }: Grounds, position: number | null, time: string): RefusedRenewal {
  return { granted: false, reason, guard, why, position, time, license: null };
}

export class ReleaseLease extends CallerCommand<string, Release, LeaseHolder> {}

@Handles(ReleaseLease)
export class ReleaseLeaseHandler implements ICommandHandler<ReleaseLease> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller: holder, input: id }: ReleaseLease): Promise<Release> {
    await this.sequencer.submit<'LeaseReleased', true>(commandOf(holder, releaseLease(id), 'release', id));
    return { id, released: true };
  }
}
