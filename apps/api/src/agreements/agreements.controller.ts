import { Body, Controller, Get, Post, Put, Query, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import {
  listAgreements,
  listVersions,
  Reader,
  readPage,
  type OrderedPage,
  type Page,
  type UsageRow,
  type VersionRow,
} from '#ledger';
import { forbidden, reachOf, requireSeller, requireSubject, seesAgreement } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { declared } from '../http/declared.js';
import { orderedPageQuerySchema, pageSchema } from '../http/paging.js';
import { Route, schemaRef } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { agreementOfBody, amendmentOfBody, versionsOfIfMatch } from './agreement-body.js';
import { pastAgreement, presentAgreement, requireAgreement, usagePage } from './agreement-reads.js';
import { needView, presentView, type AgreementView, type SavedAgreement } from './agreement-view.js';
import * as schemas from './agreements.schemas.js';
import { AmendAgreement } from './amend-agreement.command.js';
import { IssueAgreements, type Issued } from './issue-agreements.command.js';
import { limitsPage, type Limit } from './limits-page.js';
import { RevokeAgreement } from './revoke-agreement.command.js';
import { Selling } from './selling.js';

const readers = ['platform', 'auditor'] as const;
const saving = {
  allow: ['platform'] as const,
  auditorsMayTry: true,
  takes: schemas.newAgreementSchema,
  returns: declared('SavedAgreement'),
  textBody: true,
  bodyLimit: 'document' as const,
  appends: true,
};

@Controller('v1/agreements')
export class AgreementsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly reader: Reader,
  ) {}

  @Post()
  @Route({ summary: 'Issue an agreement, from JSON or text', status: 201, ...saving })
  @ApiResponse({
    status: 200,
    description: 'The id already holds it, or this is a dry run.',
    schema: schemaRef(declared('SavedAgreement')),
  })
  async issue(
    @Selling() caller: Caller,
    @Body() body: unknown,
    @Query({ schema: schemas.saveQuerySchema }) query: schemas.SaveQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SavedAgreement> {
    const [issued] = await this.commands.execute(
      new IssueAgreements(caller, { given: agreementOfBody(body), options: query }),
    );
    const { created, ...saved } = issued as Issued;
    if (query.dryRun) {
      reply.status(200);
      return saved;
    }
    reply.status(created ? 201 : 200).header('location', `/v1/agreements/${encodeURIComponent(saved.id)}`);
    return tagged(reply, saved);
  }

  @Get()
  @Route({
    summary: 'List agreements, by age',
    allow: readers,
    returns: pageSchema('AgreementPage', declared('Agreement')),
  })
  async list(
    @Selling() { key }: Caller,
    @Query({ schema: schemas.listQuerySchema }) query: schemas.ListQuery,
  ): Promise<Page<AgreementView>> {
    const reach = reachOf(key);
    // They would show memberships that the key may not read.
    if (reach.groups && (query.forAsset ?? query.forSubject))
      throw forbidden('A platform may not pass forAsset or forSubject.');
    requireSubject(key, query.subject);
    const { records: listed, next } = await listAgreements(this.database.pool, { ...query, reach }, query);
    const records = listed.filter((record) => seesAgreement(key, record));
    const items = await this.reader.ask({
      needs: (state, nowMs) => records.forEach((each) => needView(state, each, nowMs, query.include)),
      read: (turn) => records.map((each) => presentView(turn, each, query.include)),
    });
    return { items, next: next === undefined ? null : String(next) };
  }

  @Get(':id')
  @Route({ summary: 'Read an agreement, now or at a position', allow: readers, returns: declared('Agreement') })
  async get(
    @Selling() { key }: Caller,
    @Name('id') id: string,
    @Query({ schema: schemas.atQuerySchema }) { at, include }: schemas.AtQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<AgreementView> {
    if (at === undefined) return tagged(reply, await presentAgreement(this.reader, key, id, include));
    return tagged(reply, await pastAgreement(this.database.pool, key, id, at));
  }

  @Put(':id')
  @Route({ summary: "Replace an agreement's terms with a new version, and keep its counts", ...saving })
  @ApiHeader({ name: 'If-Match', required: false, description: 'The ETag of the version that you edited.' })
  async amend(
    @Selling() caller: Caller,
    @Name('id') id: string,
    @Body() body: unknown,
    @Query({ schema: schemas.saveQuerySchema }) query: schemas.SaveQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SavedAgreement> {
    const versions = versionsOfIfMatch(reply.request.headers['if-match']);
    const amend = new AmendAgreement(caller, {
      amendment: amendmentOfBody(id, body),
      options: query,
      expectedVersions: versions,
    });
    const saved = await this.commands.execute(amend);
    return query.dryRun ? saved : tagged(reply, saved);
  }

  @Post(':id/revoke')
  @Route({
    summary: 'End an agreement for good; tokens already signed last until they expire',
    allow: ['platform'],
    returns: declared('Agreement'),
    appends: true,
  })
  revoke(@Selling() caller: Caller, @Name('id') id: string): Promise<AgreementView> {
    return this.commands.execute(new RevokeAgreement(caller, id));
  }

  @Get(':id/usage')
  @Route({
    summary: "List an agreement's uses by subject and policy",
    allow: readers,
    returns: pageSchema('UsagePage', declared('Usage')),
  })
  usage(
    @Selling() { key }: Caller,
    @Name('id') id: string,
    @Query({ schema: schemas.usageQuerySchema }) query: schemas.UsageQuery,
  ): Promise<Page<UsageRow>> {
    return usagePage(this.database.pool, key, id, query);
  }

  @Get(':id/limits')
  @Route({
    summary: "Show how much of each of an agreement's counts and meters is used",
    allow: readers,
    returns: pageSchema('LimitPage', declared('Limit')),
  })
  limits(
    @Calling() { key }: Caller,
    @Name('id') id: string,
    @Query({ schema: schemas.limitsQuerySchema }) query: schemas.LimitsQuery,
  ): Promise<Page<Limit>> {
    if (key.role === 'platform' && !key.evict) requireSeller(key);
    return limitsPage(this.database.pool, this.reader, key, id, query);
  }

  @Get(':id/versions')
  @Route({
    summary: "List an agreement's issue, amendments and revocation",
    allow: readers,
    returns: pageSchema('VersionPage', declared('AgreementVersion')),
  })
  async versions(
    @Selling() { key }: Caller,
    @Name('id') id: string,
    @Query({ schema: orderedPageQuerySchema }) page: OrderedPage,
  ): Promise<Page<VersionRow>> {
    const { pool } = this.database;
    await requireAgreement(pool, key, id);
    return readPage(page.limit, (limit) => listVersions(pool, id, { ...page, limit }), 'position');
  }
}

function tagged<View extends AgreementView>(reply: FastifyReply, view: View): View {
  reply.header('etag', `"${view.version}"`);
  return view;
}
