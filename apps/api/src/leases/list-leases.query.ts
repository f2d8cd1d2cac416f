import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listOpenLeases, Reader, type LeaseCursor, type OpenLease } from '#ledger';
import { endOf, requireAsset, type ApiKey } from '#licensing';
import type { Page } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { LeasesQuery, LeaseView } from './leases.schemas.js';

export class ListLeases extends Query<Page<LeaseView>> {
  constructor(
    readonly by: ApiKey,
    readonly query: LeasesQuery,
  ) {
    super();
  }
}

@QueryHandler(ListLeases)
export class ListLeasesHandler implements IQueryHandler<ListLeases> {
  constructor(
    private readonly reader: Reader,
    private readonly database: Database,
  ) {}

  async execute({ by, query: { after, limit, ...filter } }: ListLeases): Promise<Page<LeaseView>> {
    if (filter.asset !== undefined) requireAsset(by, filter.asset);
    const own = by.role === 'platform' && { client: by.client, assetPrefix: by.assetPrefix };
    // Leases lapse by the ledger's clock, not by this process's.
    const page = { nowMs: await this.reader.ask(({ nowMs }) => nowMs), after: cursorOf(after), limit };
    const { leases, hasMore } = await listOpenLeases(this.database.pool, { ...filter, ...own }, page);
    const last = hasMore ? leases.at(-1) : undefined;
    return { items: leases.map(leaseView), next: last ? `${last.endsMs}_${last.position}` : null };
  }
}

function cursorOf(after: string | undefined): LeaseCursor | undefined {
  const [endsMs, position = 0] = after?.split('_').map(Number) ?? [];
  return endsMs === undefined ? undefined : { endsMs, position };
}

function leaseView({ endsMs, grant: { time, data } }: OpenLease): LeaseView {
  const { agreement, policy } = data.charged;
  return { id: data.license.id, request: data.request, agreement, policy, time, leaseEndsAt: endOf(endsMs) };
}
