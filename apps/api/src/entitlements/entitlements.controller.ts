import { Controller, Get, Param, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { Entitlement } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import type { Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import * as schemas from './entitlements.schemas.js';
import { ListEntitlements } from './list-entitlements.query.js';

@Controller('v1/subjects/:subject/entitlements')
export class EntitlementsController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'List what a subject may do, and until when',
    allow: ['platform', 'auditor'],
    returns: schemas.entitlementPageSchema,
  })
  list(
    @Calling() caller: Caller,
    @Param('subject', { schema: nameSchema('subject') }) subject: string,
    @Query({ schema: schemas.entitlementsQuerySchema }) query: schemas.EntitlementsQuery,
  ): Promise<Page<Entitlement>> {
    return this.queries.execute(new ListEntitlements(caller, subject, query));
  }
}
