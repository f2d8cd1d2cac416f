import { Controller, Get, Query } from '@nestjs/common';
import type { Page } from '#ledger';
import type { Entitlement } from '#licensing';
import { Caller, Calling } from '../access/caller.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import * as schemas from './entitlements.schemas.js';
import { EntitlementLists } from './list-entitlements.js';

@Controller('v1/subjects/:subject/entitlements')
export class EntitlementsController {
  constructor(private readonly lists: EntitlementLists) {}

  @Get()
  @Route({
    summary: 'List what a subject may do, and until when',
    allow: ['platform', 'auditor'],
    returns: schemas.entitlementPageSchema,
  })
  list(
    @Calling() caller: Caller,
    @Name('subject') subject: string,
    @Query({ schema: schemas.entitlementsQuerySchema }) query: schemas.EntitlementsQuery,
  ): Promise<Page<Entitlement>> {
    return this.lists.page(caller, subject, query);
  }
}
