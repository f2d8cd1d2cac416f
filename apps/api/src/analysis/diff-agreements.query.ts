import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { diff, type Agreement, type Diff } from '#accpl';

export class DiffAgreements extends Query<Diff> {
  constructor(
    readonly older: Agreement,
    readonly newer: Agreement,
  ) {
    super();
  }
}

@QueryHandler(DiffAgreements)
export class DiffAgreementsHandler implements IQueryHandler<DiffAgreements> {
  execute({ older, newer }: DiffAgreements): Promise<Diff> {
    return Promise.resolve(diff(older, newer));
  }
}
