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
    const { grant, marks, leaseEndsMs, counts } = await this.reader.ask((turn) => {
      const found = visibleGrant(turn, caller.key, id);
      const terms = turn.state.agreement(found.agreement)?.agreement;
      const counts = terms ? countsCharged(terms, found.policy, found.request.subject) : [];
      return { grant: found, marks: turn.state.marksOf(id), leaseEndsMs: turn.state.leaseEndMsOf(found), counts };
    });
    const event = (await logOn(this.database.pool).event(grant.position)) as LedgerEvent<'LicenseGranted'>;
    const isGivenBack = marks.refunded || marks.released;
    const token = ownsGrant(caller.key, grant) && !isGivenBack ? await licenseToken(this.runtime, event) : undefined;
    const view = {
      id,
      ...decisionView(event, token),
      refunded: marks.refunded,
      keyDelivered: marks.keyDelivered,
      counts,
    };
    if (leaseEndsMs === null) return view;
    const license = { ...licenseTermsView(event, token), leaseEndsAt: endOf(leaseEndsMs) };
    return { ...view, license, released: marks.released };
  }
}
