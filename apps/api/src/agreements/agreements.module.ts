import { Module } from '@nestjs/common';
import { AgreementsController } from './agreements.controller.js';
import { AmendAgreementHandler } from './amend-agreement.command.js';
import { GetAgreementHandler } from './get-agreement.query.js';
import { GetLimitsHandler } from './get-limits.query.js';
import { GetUsageHandler } from './get-usage.query.js';
import { IssueAgreementHandler } from './issue-agreement.command.js';
import { ListAgreementsHandler } from './list-agreements.query.js';
import { ListVersionsHandler } from './list-versions.query.js';
import { RevokeAgreementHandler } from './revoke-agreement.command.js';

@Module({
  controllers: [AgreementsController],
  providers: [
    AmendAgreementHandler,
    GetAgreementHandler,
    GetLimitsHandler,
    GetUsageHandler,
    IssueAgreementHandler,
    ListAgreementsHandler,
    ListVersionsHandler,
    RevokeAgreementHandler,
  ],
})
export class AgreementsModule {}
