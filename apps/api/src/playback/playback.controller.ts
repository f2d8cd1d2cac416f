import { Body, Controller, Param, Post, Put, Req } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import { decodeText, parseJson } from '#accpl';
import { bearerOf } from '../access/access.hook.js';
import { Route } from '../http/route.js';
import { nameSchema, parseWith } from '../http/schema.pipe.js';
import { DeliverKeys } from './deliver-keys.command.js';
import * as schemas from './playback.schemas.js';
import { StoreContentKey } from './store-content-key.command.js';
import { TokenReader } from './token-reader.js';

@Controller()
export class PlaybackController {
  constructor(
    private readonly commands: CommandBus,
    private readonly tokens: TokenReader,
  ) {}

  @Put('v1/assets/:asset/content-keys/:kid')
  @Route({
    summary: "Store or replace one of an asset's content keys",
    bodyLimit: 'document',
    returns: schemas.contentKeySchema,
  })
  store(
    @Param('asset', { schema: nameSchema('asset') }) asset: string,
    @Param('kid', { schema: schemas.hexKeySchema }) kid: string,
    @Body({ schema: schemas.newContentKeySchema }) body: schemas.NewContentKey,
  ): Promise<schemas.ContentKeyTerms> {
    return this.commands.execute(new StoreContentKey(asset, kid, body));
  }

  @Post('v1/clearkey')
  @Route({
    summary: 'Answer a W3C Clear Key request',
    allow: 'anyone',
    players: true,
    bearer: "a `play` license's token as the bearer, and no API key",
    // Players send any Content-Type, or none.
    rawBody: true,
    takes: schemas.clearKeyRequestSchema,
    returns: schemas.clearKeyLicenseSchema,
  })
  async deliver(@Req() request: FastifyRequest<{ Body?: Buffer }>): Promise<schemas.ClearKeyLicense> {
    const grant = await this.tokens.grantOf(bearerOf(request));
    const body = request.body?.length ? parseJson(decodeText(request.body)) : undefined;
    const { kids } = parseWith(schemas.clearKeyRequestSchema, body, 'the body');
    const hexKids = kids.map((kid) => Buffer.from(kid, 'base64url').toString('hex'));
    return this.commands.execute(new DeliverKeys(grant, hexKids));
  }
}
