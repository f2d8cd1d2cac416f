import { Module } from '@nestjs/common';
import { DecisionsModule } from '../decisions/decisions.module.js';
import { GetUsageReportHandler } from './get-usage-report.query.js';
import { ReportsController } from './reports.controller.js';

@Module({ imports: [DecisionsModule], controllers: [ReportsController], providers: [GetUsageReportHandler] })
export class ReportsModule {}
