import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { lint, type Agreement, type Finding } from '#accpl';

export interface LintReport {
  readonly findings: readonly Finding[];
}

export class LintAgreements extends Query<LintReport> {
  constructor(readonly agreements: readonly Agreement[]) {
    super();
  }
}

@QueryHandler(LintAgreements)
export class LintAgreementsHandler implements IQueryHandler<LintAgreements> {
  execute({ agreements }: LintAgreements): Promise<LintReport> {
    return Promise.resolve({ findings: lint(agreements) });
  }
}
