import { Body, Controller, Delete, Get, Header, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { OrderedPage } from '#ledger';
import type { ApiKey } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { orderedPageQuerySchema, pageSchema, type Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import { CreateKey } from './create-key.command.js';
import {
  createdKeySchema,
  keySchema,
  listedKeySchema,
  newKeySchema,
  revokedKeySchema,
  type CreatedKey,
  type ListedKey,
  type NewKey,
  type RevokedKey,
} from './keys.schemas.js';
import { ListKeys } from './list-keys.query.js';
import { RevokeKey } from './revoke-key.command.js';

@Controller('v1')
export class KeysController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('keys')
  @Header('cache-control', 'no-store')
  @Route({ summary: 'Create an API key', status: 201, returns: createdKeySchema, appends: true })
  create(@Calling() caller: Caller, @Body({ schema: newKeySchema }) key: NewKey): Promise<CreatedKey> {
    return this.commands.execute(new CreateKey(caller, key));
  }

  @Get('keys')
  @Route({ summary: 'List the API keys', allow: ['auditor'], returns: pageSchema('KeyPage', listedKeySchema) })
  list(@Query({ schema: orderedPageQuerySchema }) page: OrderedPage): Promise<Page<ListedKey>> {
    return this.queries.execute(new ListKeys(page));
  }

  @Delete('keys/:id')
  @Route({ summary: 'Revoke an API key', returns: revokedKeySchema, appends: true })
  revoke(@Calling() caller: Caller, @Param('id', { schema: nameSchema('id') }) id: string): Promise<RevokedKey> {
    return this.commands.execute(new RevokeKey(caller, id));
  }

  @Get('me')
  @Route({ summary: 'The key that makes this request', allow: ['platform', 'auditor', 'reporter'], returns: keySchema })
  me(@Calling() caller: Caller): ApiKey {
    return caller.key;
  }
}
