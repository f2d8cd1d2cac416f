import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { LicenseMarks } from '#licensing';
import type { Caller } from '../access/caller.js';
import { Database, Runtime } from '../runtime.js';
import { decisionView, licenseToken, type DecisionView } from './decision-view.js';
import { ownsGrant, visibleGrant } from './visible-grant.js';

export type LicenseView = DecisionView & LicenseMarks & { readonly id: string };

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
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller, id }: GetLicense): Promise<LicenseView> {
    const grant = await visibleGrant(this.database, caller, id);
    const marks = await this.database.db
      .selectFrom('projection.licenses')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    const token = ownsGrant(caller, grant) ? await licenseToken(this.runtime, grant) : undefined;
    return {
      id,
      ...decisionView(grant, token),
      refunded: marks?.refunded ?? false,
      keyDelivered: marks?.key_delivered ?? false,
    };
  }
}
