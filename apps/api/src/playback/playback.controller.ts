import { Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import { decodeText, fieldError, parseJson } from '#accpl';
import { servesClearKey, termOf, VENDORS } from '#drm';
import { logOn } from '#ledger';
import type { TokenEvent } from '#licensing';
import { presentedToken } from '../access/presented-token.js';
import { Problem } from '../http/problem.js';
import { BYTES_TYPE, Route } from '../http/route.js';
import { parseWith } from '../http/schema.pipe.js';
import { Database, Runtime } from '../runtime.js';
import { kidSchema } from './content-keys.schemas.js';
import { DeliverKeys } from './deliver-keys.command.js';
import * as schemas from './playback.schemas.js';

const FOR_PLAYERS = {
  allow: 'anyone',
  players: true,
  bearer: "a `play` or offline license's token as the bearer, and no API key",
} as const;
const VENDORS_BY_PATH = new Map(VENDORS.map((vendor) => [`/v1/drm/${vendor.name}`, vendor]));

@Controller()
export class PlaybackController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  @Post('v1/clearkey')
  @Route({
    summary: 'Answer a W3C Clear Key request',
    ...FOR_PLAYERS,
    // Players send any Content-Type, or none.
    rawBody: true,
    takes: schemas.clearKeyRequestSchema,
    returns: schemas.clearKeyLicenseSchema,
  })
  async deliver(@Req() request: FastifyRequest<{ Body?: Buffer }>): Promise<schemas.ClearKeyLicense> {
    requireClearKeys(this.runtime);
    const token = await presentedToken(this.runtime, request);
    const body = request.body?.length ? parseJson(decodeText(request.body)) : undefined;
    const { kids, type = 'temporary' } = parseWith(schemas.clearKeyRequestSchema, body, 'the body');
    if (type !== 'temporary' && !token.claims.offline)
      throw fieldError('type', 'must be "temporary", since the license is not an offline one');
    const keys = await this.commands.execute(new DeliverKeys(token, kids.map(schemas.hexOfRequested)));
    return {
      keys: keys.map(({ kid, key }) => ({
        kty: 'oct',
        kid: Buffer.from(kid, 'hex').toString('base64url'),
        k: key.toString('base64url'),
      })),
      type,
    };
  }

  @Get('v1/hls/:kid')
  @Route({ summary: "A content key's 16 bytes, for HLS with AES-128", ...FOR_PLAYERS, returns: BYTES_TYPE })
  async hlsKey(
    @Req() request: FastifyRequest,
    @Param('kid', { schema: kidSchema }) kid: string,
    @Query({ schema: schemas.hlsQuerySchema }) query: schemas.HlsQuery,
  ): Promise<Buffer | undefined> {
    requireClearKeys(this.runtime);
    const token = await presentedToken(this.runtime, request, query.token);
    const [delivered] = await this.commands.execute(new DeliverKeys(token, [kid]));
    return delivered?.key;
  }

  @Post([...VENDORS_BY_PATH.keys()])
  @Route({
    summary: "Make the token that a DRM vendor's license server takes",
    ...FOR_PLAYERS,
    returns: schemas.vendorTokenSchema,
  })
  async vendorToken(@Req() request: FastifyRequest): Promise<schemas.VendorToken> {
    const { settings } = this.runtime;
    const vendor = VENDORS_BY_PATH.get(request.routeOptions.url ?? '');
    const sign = vendor?.signer(settings);
    if (!sign) throw new Problem('drm_not_configured', `This vendor is off. Set ${vendor?.needs}.`);
    const token = await presentedToken(this.runtime, request);
    // Read first, so that an outage costs nobody their refund. The delivery shows that it is the token's own.
    const event = (await logOn(this.database.pool).event(token.claims.position)) as TokenEvent;
    const keys = await this.commands.execute(new DeliverKeys(token, undefined));
    const term = termOf(event, settings.drmPlaybackMs);
    return { token: await sign(keys, term), expiresAt: term.until.toISOString() };
  }
}

function requireClearKeys({ settings }: Runtime): void {
  if (servesClearKey(settings)) return;
  const detail =
    'Clear Key and HLS keys are off, since they hand keys over in the clear. ACCPL_CLEAR_KEY=true turns them on.';
  throw new Problem('clear_key_disabled', detail);
}
