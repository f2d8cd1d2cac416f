import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { summarizeConstraint, type Prerequisite, type Scope } from '#accpl';
import { loadFacts } from '#ledger';
import { LedgerState } from '#licensing';
import type { Page, PageQuery } from '../http/paging.js';
import { Database } from '../runtime.js';
import type { LimitUse } from './agreements.schemas.js';
import { requireAgreement } from './get-agreement.query.js';

export class GetLimits extends Query<Page<LimitUse>> {
  constructor(
    readonly id: string,
    readonly page: PageQuery,
  ) {
    super();
  }
}

@QueryHandler(GetLimits)
export class GetLimitsHandler implements IQueryHandler<GetLimits> {
  constructor(private readonly database: Database) {}

  async execute({ id, page: { after, limit } }: GetLimits): Promise<Page<LimitUse>> {
    const record = await requireAgreement(this.database.pool, id);
    const state = new LedgerState();
    await loadFacts(this.database.pool, state, [record]);
    const environment = state.environment(id);
    const limitsIn = (prerequisite: Prerequisite, policy: Scope): LimitUse[] =>
      prerequisite.flatMap((constraint) => {
        if (!('limit' in constraint)) return [];
        const used =
          'subjects' in constraint ? environment.usesBy(constraint.subjects, policy) : environment.sharedUses(policy);
        return { policy, constraint: summarizeConstraint(constraint), used, limit: constraint.limit };
      });
    const { prerequisite, policies } = record.agreement;
    const items = [
      ...limitsIn(prerequisite, null),
      ...policies.flatMap((each) => limitsIn(each.prerequisite, each.id)),
    ];
    const end = after + limit;
    return { items: items.slice(after, end), next: end < items.length ? String(end) : null };
  }
}
