import { Body, Controller, Get, Post, Query, Res } from '@nestjs/common';
import { CommandBus, type Command } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { LIMITS, normalizeName } from '#accpl';
import { Reader, type Page } from '#ledger';
import { Caller, Calling } from '../access/caller.js';
import { presentedToken } from '../access/presented-token.js';
import { RequestsByToken } from '../access/requests-by-token.js';
import { BatchOfCommands } from '../http/batch-of-commands.js';
import { Problem } from '../http/problem.js';
import { Refuses, Route } from '../http/route.js';
import { Name, parseWith } from '../http/schema.pipe.js';
import { Database, Runtime } from '../runtime.js';
import { ReleaseLease, RenewLease, type LeaseHolder } from './lease.commands.js';
import * as schemas from './leases.schemas.js';
import { leasePage } from './list-leases.js';

type LeaseCommand<Result> = new (holder: LeaseHolder, id: string) => Command<Result>;

const BY_KEY_OR_TOKEN = { allow: ['platform'], orToken: true, players: true, appends: true } as const;
const IN_BATCHES = {
  allow: ['platform'],
  takes: schemas.leaseBatchSchema,
  batchField: 'licenses',
  appends: true,
} as const;
const batchEnvelope = z.strictObject({ licenses: z.array(z.unknown()).max(LIMITS.batch) });

@Controller('v1')
export class LeasesController {
  private readonly byToken = new RequestsByToken('renewals and releases');

  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly reader: Reader,
    private readonly batches: BatchOfCommands,
    private readonly runtime: Runtime,
  ) {}

  @Post('licenses/:id/renew')
  @Route({ summary: 'Renew a lease, and get a new token', ...BY_KEY_OR_TOKEN, returns: schemas.renewalSchema })
  @Refuses('With the code `renewal_refused`, a refusal. The lease is as it was.', schemas.refusedRenewalSchema)
  async renew(@Name('id') id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<schemas.Renewal> {
    const renewal = await this.asHolder(reply, RenewLease, id);
    if (!renewal.granted) throw new Problem('renewal_refused', `It was not renewed: ${renewal.why}.`, renewal);
    return renewal;
  }

  @Post('licenses/:id/release')
  @Route({ summary: 'End a lease, and free its seats', ...BY_KEY_OR_TOKEN, returns: schemas.releaseSchema })
  release(@Name('id') id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<schemas.Release> {
    return this.asHolder(reply, ReleaseLease, id);
  }

  @Post('licenses/renew')
  @Route({ summary: 'Renew many leases, in order', ...IN_BATCHES, returns: schemas.renewalBatchSchema })
  renewMany(@Body() body: unknown, @Res() reply: FastifyReply): Promise<void> {
    return this.forEach(reply, 'renew', RenewLease, body);
  }

  @Post('licenses/release')
  @Route({ summary: 'End many leases', ...IN_BATCHES, returns: schemas.releaseBatchSchema })
  releaseMany(@Body() body: unknown, @Res() reply: FastifyReply): Promise<void> {
    return this.forEach(reply, 'release', ReleaseLease, body);
  }

  @Get('leases')
  @Route({
    summary: 'List open leases, the soonest to end first',
    allow: ['platform', 'auditor'],
    returns: schemas.leasePageSchema,
  })
  list(
    @Calling() { key }: Caller,
    @Query({ schema: schemas.leasesQuerySchema }) query: schemas.LeasesQuery,
  ): Promise<Page<schemas.LeaseView>> {
    return leasePage(this.database.pool, this.reader, key, query);
  }

  /** For the request's API key, or else for its bearer token. */
  private async asHolder<Result>(reply: FastifyReply, Of: LeaseCommand<Result>, id: string): Promise<Result> {
    if (reply.request.apiKey) return this.commands.execute(new Of(Caller.of(reply), id));
    const token = await presentedToken(this.runtime, reply.request);
    return this.byToken.admit(token.license, () => this.commands.execute(new Of(token, id)));
  }

  private forEach(reply: FastifyReply, operation: string, Of: LeaseCommand<object>, body: unknown): Promise<void> {
    return this.batches.answer(reply, operation, parseWith(batchEnvelope, body, 'the body').licenses, (item, index) => {
      const id = normalizeName(item, `licenses[${index}]`);
      return { run: (caller) => this.commands.execute(new Of(caller, id)) };
    });
  }
}
