import { Body, Controller, Post } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { Diff } from '#accpl';
import { Route } from '../http/route.js';
import { agreementsOfBody, versionsOfBody } from './analysis-body.js';
import * as schemas from './analysis.schemas.js';
import { DiffAgreements } from './diff-agreements.query.js';
import { LintAgreements, type LintReport } from './lint-agreements.query.js';

// Not for platforms: a hard analysis holds the event loop for a moment.
@Controller('v1')
export class AnalysisController {
  constructor(private readonly queries: QueryBus) {}

  @Post('lint')
  @Route({
    summary: 'Find dead policies, idle constraints and conflicts in agreements that you give',
    allow: ['auditor'],
    textBody: true,
    takes: schemas.lintRequestSchema,
    bodyLimit: 'document',
    returns: schemas.lintReportSchema,
  })
  lint(@Body() body: unknown): Promise<LintReport> {
    return this.queries.execute(new LintAgreements(agreementsOfBody(body)));
  }

  @Post('diff')
  @Route({
    summary: 'Say whether a new version of an agreement is equivalent, wider, narrower or both',
    allow: ['auditor'],
    takes: schemas.diffRequestSchema,
    bodyLimit: 'document',
    returns: schemas.diffSchema,
  })
  diff(@Body() body: unknown): Promise<Diff> {
    return this.queries.execute(new DiffAgreements(...versionsOfBody(body)));
  }
}
