import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { renewLease, requireAsset, timeOf } from '#licensing';
import { licenseToken } from '../licenses/decision-view.js';
import { Runtime } from '../runtime.js';
import type { LeaseCaller } from './lease-callers.js';
import type { RefusedRenewal, Renewal } from './leases.schemas.js';

type Grounds = Pick<RefusedRenewal, 'reason' | 'why'>;

/** The rule's own words quote the terms, which may name other people and their deals. */
const WHY_FOR_VIEWERS: Readonly<Record<Grounds['reason'], string>> = {
  lease_ended: 'the lease has ended',
  exclusive: 'others hold the exclusive right',
  no_agreement: 'the agreement no longer gives this lease',
  prerequisite_failed: 'a prerequisite no longer holds',
};

export class RenewLease extends Command<Renewal | RefusedRenewal> {
  constructor(
    readonly caller: LeaseCaller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RenewLease)
export class RenewLeaseHandler implements ICommandHandler<RenewLease> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller: { by, ...caller }, id }: RenewLease): Promise<Renewal | RefusedRenewal> {
    const outcome = await this.sequencer.submit<'LicenseRenewed' | 'RenewalRefused', RefusedRenewal>({
      ...caller,
      readFirst: (state) => state.grant(id),
      decide: (turn) => {
        const draft = renewLease(turn, by, id, turn.signingKid);
        if (!('unchanged' in draft)) return draft;
        const { reason } = draft.unchanged;
        return { unchanged: refusal({ reason, why: WHY_FOR_VIEWERS[reason] }, null, timeOf(turn.nowMs)) };
      },
    });
    if ('unchanged' in outcome) return outcome.unchanged;
    const { event, line } = outcome;
    const { position, time } = event;
    if (event.type === 'RenewalRefused') return refusal(event.data, position, time);
    const { request, endsAt, extended, license } = event.data;
    // The rule checks this too, but a repeat never reaches it.
    if (by !== 'token') requireAsset(by, request.asset);
    const { expiresAt, leaseEndsAt = null } = license;
    const token = await licenseToken(this.runtime, event, line);
    return {
      granted: true,
      reason: 'permitted',
      position,
      time,
      endsAt,
      extended,
      license: { id, token, expiresAt, leaseEndsAt },
    };
  }
}

function refusal({ reason, why }: Grounds, position: number | null, time: string): RefusedRenewal {
  return { granted: false, reason, why, position, time, license: null };
}
