import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { listOpenLeases, Reader, type LeaseCursor, type OpenLease } from '#ledger';
import { endOf, requireAsset, timeOf, type ApiKey } from '#licensing';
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
    const page = {
      nowMs: await this.reader.ask({ needs: () => undefined, read: ({ nowMs }) => nowMs }),
      after: cursorOf(after),
      limit,
    };
    const { leases, hasMore } = await listOpenLeases(this.database.pool, { ...filter, ...own }, page);
    const last = hasMore ? leases.at(-1) : undefined;
    return { items: leases.map(leaseView), next: last ? `${last.endsMs}_${last.position}` : null };
  }
}

function cursorOf(after: string | undefined): LeaseCursor | undefined {
  const [endsMs, position = 0] = after?.split('_').map(Number) ?? [];
  return endsMs === undefined ? undefined : { endsMs, position };
}

function leaseView({ id, request, agreement, policy, timeMs, endsMs }: OpenLease): LeaseView {
  return { id, request, agreement, policy, time: timeOf(timeMs), leaseEndsAt: endOf(endsMs) };
}
