import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { logOn, Reader } from '#ledger';
import { endOf, ownsGrant, visibleGrant, type LedgerEvent } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database, Runtime } from '../runtime.js';
import { countsCharged } from './counts-charged.js';
import { decisionView, licenseTermsView, licenseToken, type DecisionView } from './decision-view.js';

export type LicenseView = DecisionView & {
  readonly id: string;
  readonly refunded: boolean;
  readonly keyDelivered: boolean;
  readonly released?: boolean;
  readonly counts: readonly string[];
};

export class GetLicense extends Query<LicenseView> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@QueryHandler(GetLicense)
export class GetLicenseHandler implements IQueryHandler<GetLicense> {
  constructor(
    private readonly reader: Reader,
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller, id }: GetLicense): Promise<LicenseView> {
    const { grant, lease, refunded, keyDelivered, counts } = await this.reader.ask({
      needs: (state) => [state.fateOf(id), state.agreement(state.grant(id)?.agreement ?? '')],
      read(turn) {
        const [{ state }, grant] = [turn, visibleGrant(turn, caller.key, id)];
        const terms = state.agreement(grant.agreement)?.agreement;
        const counts = terms ? countsCharged(terms, grant.policy, grant.request.subject) : [];
        return { grant, lease: state.leaseOf(grant), ...state.fateOf(id), counts };
      },
    });
    const event = (await logOn(this.database.pool).event(grant.position)) as LedgerEvent<'LicenseGranted'>;
    const isGivenBack = refunded || lease?.released;
    const token = ownsGrant(caller.key, grant) && !isGivenBack ? licenseToken(this.runtime, event) : undefined;
    const view = { id, ...decisionView(event, token), refunded, keyDelivered, counts };
    if (!lease) return view;
    const license = { ...licenseTermsView(event, token), leaseEndsAt: endOf(lease.endsMs) };
    return { ...view, license, released: lease.released };
  }
}
