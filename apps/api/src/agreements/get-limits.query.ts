import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { limitsOf, limitUse, withOwnKeys, type LimitUse } from '#accpl';
import { Reader } from '#ledger';
import { visibleAgreement, type ApiKey } from '#licensing';
import type { Page } from '../http/paging.js';
import type { LimitsQuery } from './agreements.schemas.js';

export class GetLimits extends Query<Page<LimitUse>> {
  constructor(
    readonly by: ApiKey,
    readonly id: string,
    readonly query: LimitsQuery,
  ) {
    super();
  }
}

@QueryHandler(GetLimits)
export class GetLimitsHandler implements IQueryHandler<GetLimits> {
  constructor(private readonly reader: Reader) {}

  execute({ by, id, query: { after, limit, context, ...names } }: GetLimits): Promise<Page<LimitUse>> {
    return this.reader.ask(({ state, nowMs }) => {
      const { agreement } = visibleAgreement(state, by, id);
      const keys = withOwnKeys(agreement, { ...names, context });
      const [limits, end, environment] = [limitsOf(agreement), after + limit, state.environment(id)];
      const items = limits.slice(after, end).flatMap((each) => limitUse(each, environment, keys, nowMs) ?? []);
      return { items, next: end < limits.length ? String(end) : null };
    });
  }
}
