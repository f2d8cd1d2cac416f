import { Body, Controller, Delete, Get, Header, Post, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { apiKeyOf, listApiKeys, readPage, type OrderedPage, type Page } from '#ledger';
import type { ApiKey } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { declared } from '../http/declared.js';
import { orderedPageQuerySchema, pageSchema } from '../http/paging.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { CreateKey, RevokeKey } from './key.commands.js';
import * as schemas from './keys.schemas.js';

@Controller('v1')
export class KeysController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
  ) {}

  @Post('keys')
  @Header('cache-control', 'no-store')
  @Route({
    summary: 'Create an API key, and show its secret this once',
    status: 201,
    returns: declared('CreatedKey'),
    appends: true,
  })
  create(
    @Calling() caller: Caller,
    @Body({ schema: schemas.newKeySchema }) key: schemas.NewKey,
  ): Promise<schemas.CreatedKey> {
    return this.commands.execute(new CreateKey(caller, key));
  }

  @Get('keys')
  @Route({ summary: 'List the API keys', allow: ['auditor'], returns: pageSchema('KeyPage', declared('ListedKey')) })
  async list(@Query({ schema: orderedPageQuerySchema }) page: OrderedPage): Promise<Page<schemas.ListedKey>> {
    const { pool } = this.database;
    const { items, next } = await readPage(page.limit, (limit) => listApiKeys(pool, { ...page, limit }), 'number');
    const keys = items.map((row) => ({
      ...apiKeyOf(row),
      createdAt: row.created_at.toISOString(),
      revokedAt: row.revoked_at?.toISOString() ?? null,
    }));
    return { items: keys, next };
  }

  @Delete('keys/:id')
  @Route({
    summary: 'Revoke an API key, unless it is the last admin key',
    returns: schemas.revokedKeySchema,
    appends: true,
  })
  revoke(@Calling() caller: Caller, @Name('id') id: string): Promise<schemas.RevokedKey> {
    return this.commands.execute(new RevokeKey(caller, id));
  }

  @Get('me')
  @Route({
    summary: 'Describe the key that makes this request',
    allow: ['platform', 'auditor', 'reporter'],
    returns: declared('Key'),
  })
  me(@Calling() caller: Caller): ApiKey {
    return caller.key;
  }
}
