import { Body, Controller, Post } from '@nestjs/common';
import { diff, lint, type Diff, type Finding } from '#accpl';
import { Route } from '../http/route.js';
import { agreementsOfBody, versionsOfBody } from './analysis-body.js';
import * as schemas from './analysis.schemas.js';

// Not for platforms: a hard analysis holds the event loop for a moment.
@Controller('v1')
export class AnalysisController {
  @Post('lint')
  @Route({
    summary: 'Find dead policies, idle constraints and conflicts in agreements that you give',
    allow: ['auditor'],
    textBody: true,
    takes: schemas.lintRequestSchema,
    bodyLimit: 'document',
    returns: schemas.lintReportSchema,
  })
  lint(@Body() body: unknown): { findings: readonly Finding[] } {
    return { findings: lint(agreementsOfBody(body)) };
  }

  @Post('diff')
  @Route({
    summary: 'Say whether a new version of an agreement is equivalent, wider, narrower or both',
    allow: ['auditor'],
    takes: schemas.diffRequestSchema,
    bodyLimit: 'document',
    returns: schemas.diffSchema,
  })
  diff(@Body() body: unknown): Diff {
    return diff(...versionsOfBody(body));
  }
}
