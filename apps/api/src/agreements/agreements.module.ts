import { Module } from '@nestjs/common';
import { AgreementsController } from './agreements.controller.js';
import { AmendAgreementHandler } from './amend-agreement.command.js';
import { CarryUsesHandler } from './carry-uses.command.js';
import { GetAgreementHandler } from './get-agreement.query.js';
import { GetLimitsHandler } from './get-limits.query.js';
import { GetUsageHandler } from './get-usage.query.js';
import { IssueAgreementsHandler } from './issue-agreements.command.js';
import { ListAgreementsHandler } from './list-agreements.query.js';
import { ListVersionsHandler } from './list-versions.query.js';
import { MovingInController } from './moving-in.controller.js';
import { RevokeAgreementHandler } from './revoke-agreement.command.js';

@Module({
  controllers: [AgreementsController, MovingInController],
  providers: [
    AmendAgreementHandler,
    CarryUsesHandler,
    GetAgreementHandler,
    GetLimitsHandler,
    GetUsageHandler,
    IssueAgreementsHandler,
    ListAgreementsHandler,
    ListVersionsHandler,
    RevokeAgreementHandler,
  ],
})
export class AgreementsModule {}
