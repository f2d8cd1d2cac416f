import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody, ApiConsumes, ApiOperation } from '@nestjs/swagger';
import { ContentKeyStore, type ContentKeyTerms } from '#drm';
import { readPage, type Page } from '#ledger';
import { Calling, type Caller } from '../access/caller.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { RemoveContentKey, StoreContentKey } from './content-key.commands.js';
import * as schemas from './content-keys.schemas.js';
import { ImportContentKeys } from './import-content-keys.command.js';

const kidParam = Param('kid', { schema: schemas.kidSchema });

@Controller('v1/assets/:asset/content-keys')
export class ContentKeysController {
  constructor(
    private readonly commands: CommandBus,
    private readonly keys: ContentKeyStore,
  ) {}

  @Get()
  @Route({
    summary: "List the ids and terms of an asset's content keys",
    allow: ['auditor'],
    returns: schemas.contentKeyPageSchema,
  })
  async list(
    @Name('asset') asset: string,
    @Query({ schema: schemas.contentKeyQuerySchema }) page: schemas.ContentKeyQuery,
  ): Promise<Page<ContentKeyTerms>> {
    const { items, next } = await readPage(page.limit, (limit) => this.keys.list(asset, limit, page.after), 'kid');
    return {
      items: items.map(({ kid, iv, prerequisite, usagePolicy }) => ({ asset, kid, iv, prerequisite, usagePolicy })),
      next,
    };
  }

  @Post()
  @Route({
    summary: 'Store the keys of a CPIX document, all or none',
    bodyLimit: 'document',
    rawBody: true,
    creates: true,
    returns: schemas.importedKeysSchema,
  })
  @ApiConsumes('application/xml')
  @ApiBody({ description: 'A DASH-IF CPIX document whose keys are in the clear.', schema: { type: 'string' } })
  importCpix(
    @Calling() caller: Caller,
    @Name('asset') asset: string,
    @Query({ schema: schemas.cpixQuerySchema }) query: schemas.CpixQuery,
    @Body() cpix: Uint8Array | undefined,
  ): Promise<schemas.ImportedKeys> {
    return this.commands.execute(new ImportContentKeys(caller, { asset, cpix: cpix ?? new Uint8Array(), query }));
  }

  @Put(':kid')
  @Route({
    summary: "Store or replace one of an asset's content keys",
    bodyLimit: 'document',
    returns: schemas.contentKeySchema,
  })
  // Generated clients name their methods by this id. Above `@Route`, it would blank the summary.
  @ApiOperation({ operationId: 'Playback_store' })
  store(
    @Calling() caller: Caller,
    @Name('asset') asset: string,
    @kidParam kid: string,
    @Body({ schema: schemas.newContentKeySchema }) body: schemas.NewContentKey,
  ): Promise<ContentKeyTerms> {
    return this.commands.execute(new StoreContentKey(caller, { asset, kid, body }));
  }

  @Delete(':kid')
  @Route({ summary: "Remove one of an asset's content keys", status: 204 })
  remove(@Calling() caller: Caller, @Name('asset') asset: string, @kidParam kid: string): Promise<void> {
    return this.commands.execute(new RemoveContentKey(caller, { asset, kid }));
  }
}
