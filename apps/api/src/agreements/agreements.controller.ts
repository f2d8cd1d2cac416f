import { Body, Controller, Get, Param, Post, Put, Query, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { LimitUse } from '#accpl';
import type { OrderedPage } from '#ledger';
import type { Caller } from '../access/caller.js';
import { orderedPageQuerySchema, pageSchema, type Page } from '../http/paging.js';
import { Route, schemaRef } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import { agreementOfBody, amendmentOfBody, versionsOfIfMatch } from './agreement-body.js';
import type { AgreementView, SavedAgreement } from './agreement-view.js';
import * as schemas from './agreements.schemas.js';
import { AmendAgreement } from './amend-agreement.command.js';
import { GetAgreement } from './get-agreement.query.js';
import { GetLimits } from './get-limits.query.js';
import { GetUsage } from './get-usage.query.js';
import { IssueAgreements, type Issued } from './issue-agreements.command.js';
import { ListAgreements } from './list-agreements.query.js';
import { ListVersions } from './list-versions.query.js';
import { RevokeAgreement } from './revoke-agreement.command.js';
import { Selling } from './selling.js';

const agreementId = { schema: nameSchema('id') };
const readers = ['platform', 'auditor'] as const;
const saving = {
  allow: ['platform'] as const,
  takes: schemas.newAgreementSchema,
  returns: schemas.savedAgreementSchema,
  textBody: true,
  bodyLimit: 'document' as const,
  appends: true,
};

@Controller('v1/agreements')
export class AgreementsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  @Route({ summary: 'Issue an agreement, from JSON or text', status: 201, ...saving })
  @ApiResponse({
    status: 200,
    description: 'The id already holds it.',
    schema: schemaRef(schemas.savedAgreementSchema),
  })
  async issue(
    @Selling() caller: Caller,
    @Body() body: unknown,
    @Query({ schema: schemas.saveQuerySchema }) { allowConflict = false }: schemas.SaveQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SavedAgreement> {
    const [issued] = await this.commands.execute(new IssueAgreements(caller, agreementOfBody(body), allowConflict));
    const { created, ...saved } = issued as Issued;
    reply.status(created ? 201 : 200).header('location', `/v1/agreements/${encodeURIComponent(saved.id)}`);
    return tagged(reply, saved);
  }

  @Get()
  @Route({
    summary: 'List agreements, by age',
    allow: readers,
    returns: pageSchema('AgreementPage', schemas.agreementSchema),
  })
  list(
    @Selling() { key }: Caller,
    @Query({ schema: schemas.listQuerySchema }) query: schemas.ListQuery,
  ): Promise<Page<AgreementView>> {
    return this.queries.execute(new ListAgreements(key, query));
  }

  @Get(':id')
  @Route({ summary: 'Read an agreement, now or at a position', allow: readers, returns: schemas.agreementSchema })
  async get(
    @Selling() { key }: Caller,
    @Param('id', agreementId) id: string,
    @Query({ schema: schemas.atQuerySchema }) { at, include }: schemas.AtQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<AgreementView> {
    return tagged(reply, await this.queries.execute(new GetAgreement(key, id, at, include)));
  }

  @Put(':id')
  @Route({ summary: 'Amend an agreement', ...saving })
  @ApiHeader({ name: 'If-Match', required: false, description: 'The ETag of the version that you edited.' })
  async amend(
    @Selling() caller: Caller,
    @Param('id', agreementId) id: string,
    @Body() body: unknown,
    @Query({ schema: schemas.saveQuerySchema }) { allowConflict = false }: schemas.SaveQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SavedAgreement> {
    const versions = versionsOfIfMatch(reply.request.headers['if-match']);
    const amend = new AmendAgreement(caller, amendmentOfBody(id, body), allowConflict, versions);
    return tagged(reply, await this.commands.execute(amend));
  }

  @Post(':id/revoke')
  @Route({ summary: 'End an agreement for good', allow: ['platform'], returns: schemas.agreementSchema, appends: true })
  revoke(@Selling() caller: Caller, @Param('id', agreementId) id: string): Promise<AgreementView> {
    return this.commands.execute(new RevokeAgreement(caller, id));
  }

  @Get(':id/usage')
  @Route({
    summary: 'Uses by subject and policy',
    allow: readers,
    returns: pageSchema('UsagePage', schemas.usageSchema),
  })
  usage(
    @Selling() { key }: Caller,
    @Param('id', agreementId) id: string,
    @Query({ schema: schemas.usageQuerySchema }) query: schemas.UsageQuery,
  ): Promise<Page<schemas.Usage>> {
    return this.queries.execute(new GetUsage(key, id, query));
  }

  @Get(':id/limits')
  @Route({
    summary: 'How much of each count and meter is used',
    allow: readers,
    returns: pageSchema('LimitPage', schemas.limitUseSchema),
  })
  limits(
    @Selling() { key }: Caller,
    @Param('id', agreementId) id: string,
    @Query({ schema: schemas.limitsQuerySchema }) query: schemas.LimitsQuery,
  ): Promise<Page<LimitUse>> {
    return this.queries.execute(new GetLimits(key, id, query));
  }

  @Get(':id/versions')
  @Route({
    summary: 'Its issue, amendments and revocation',
    allow: readers,
    returns: pageSchema('VersionPage', schemas.versionSchema),
  })
  versions(
    @Selling() { key }: Caller,
    @Param('id', agreementId) id: string,
    @Query({ schema: orderedPageQuerySchema }) page: OrderedPage,
  ): Promise<Page<schemas.Version>> {
    return this.queries.execute(new ListVersions(key, id, page));
  }
}

function tagged<View extends AgreementView>(reply: FastifyReply, view: View): View {
  reply.header('etag', `"${view.version}"`);
  return view;
}
