import { Module } from '@nestjs/common';
import { CheckBatchHandler } from './check-batch.query.js';
import { CheckRequestHandler } from './check-request.query.js';
import { EvaluateHandler } from './evaluate.query.js';
import { GetLicenseHandler } from './get-license.query.js';
import { LicensesController } from './licenses.controller.js';
import { RefundLicenseHandler } from './refund-license.command.js';
import { RequestLicenseHandler } from './request-license.command.js';

@Module({
  controllers: [LicensesController],
  providers: [
    CheckBatchHandler,
    CheckRequestHandler,
    EvaluateHandler,
    GetLicenseHandler,
    RefundLicenseHandler,
    RequestLicenseHandler,
  ],
})
export class LicensesModule {}
