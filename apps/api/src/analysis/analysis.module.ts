import { Module } from '@nestjs/common';
import { AnalysisController } from './analysis.controller.js';
import { DiffAgreementsHandler } from './diff-agreements.query.js';
import { LintAgreementsHandler } from './lint-agreements.query.js';

@Module({ controllers: [AnalysisController], providers: [DiffAgreementsHandler, LintAgreementsHandler] })
export class AnalysisModule {}
