import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { summarizeConstraint, type Prerequisite, type Scope } from '#accpl';
import { Reader } from '#ledger';
import { agreementNotFound, type LedgerState } from '#licensing';
import type { Page, PageQuery } from '../http/paging.js';
import type { LimitUse } from './agreements.schemas.js';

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
  constructor(private readonly reader: Reader) {}

  async execute({ id, page: { after, limit } }: GetLimits): Promise<Page<LimitUse>> {
    const items = await this.reader.ask(({ state }) => limitsOf(state, id));
    const end = after + limit;
    return { items: items.slice(after, end), next: end < items.length ? String(end) : null };
  }
}

function limitsOf(state: LedgerState, id: string): LimitUse[] {
  const record = state.agreement(id);
  if (!record) throw agreementNotFound(id);
  const environment = state.environment(id);
  const limitsIn = (prerequisite: Prerequisite, policy: Scope): LimitUse[] =>
    prerequisite.flatMap((constraint) => {
      if (constraint.type !== 'count' && constraint.type !== 'countByPrin') return [];
      const used =
        'subjects' in constraint ? environment.usesBy(constraint.subjects, policy) : environment.sharedUses(policy);
      return { policy, constraint: summarizeConstraint(constraint), used, limit: constraint.limit };
    });
  const { prerequisite, policies } = record.agreement;
  return [...limitsIn(prerequisite, null), ...policies.flatMap((each) => limitsIn(each.prerequisite, each.id))];
}
