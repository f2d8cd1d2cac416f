import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { limitsOf, limitUse, withOwnKeys, type LimitUse } from '#accpl';
import { Reader } from '#ledger';
import { visibleAgreement, type AgreementRecord, type ApiKey, type LedgerState } from '#licensing';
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
    const pageOf = (state: LedgerState, { agreement }: AgreementRecord, nowMs: number): Page<LimitUse> => {
      const keys = withOwnKeys(agreement, { ...names, context });
      const [limits, end, environment] = [limitsOf(agreement), after + limit, state.environment(id)];
      const items = limits.slice(after, end).flatMap((each) => limitUse(each, environment, keys, nowMs) ?? []);
      return { items, next: end < limits.length ? String(end) : null };
    };
    return this.reader.ask({
      needs(state, nowMs) {
        const record = state.agreement(id);
        return record && pageOf(state, record, nowMs);
      },
      read: ({ state, nowMs }) => pageOf(state, visibleAgreement(state, by, id), nowMs),
    });
  }
}
