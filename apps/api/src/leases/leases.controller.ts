import { Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { Caller, Calling } from '../access/caller.js';
import type { Page } from '../http/paging.js';
import { Problem } from '../http/problem.js';
import { Refuses, Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import { LeaseCallers } from './lease-callers.js';
import * as schemas from './leases.schemas.js';
import { ListLeases } from './list-leases.query.js';
import { ReleaseLease } from './release-lease.command.js';
import { RenewLease } from './renew-lease.command.js';

const idParam = Param('id', { schema: nameSchema('id') });
const BY_KEY_OR_TOKEN = { allow: ['platform'], orToken: true, players: true, appends: true } as const;

@Controller('v1')
export class LeasesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly callers: LeaseCallers,
  ) {}

  @Post('licenses/:id/renew')
  @Route({ summary: 'Renew a lease, and get a new token', ...BY_KEY_OR_TOKEN, returns: schemas.renewalSchema })
  @Refuses('With the code `renewal_refused`, a refusal. The lease is as it was.', schemas.refusedRenewalSchema)
  async renew(@idParam id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<schemas.Renewal> {
    const renewal = await this.callers.run(reply, 'renew', id, (by) => this.commands.execute(new RenewLease(by, id)));
    if (!renewal.granted) throw new Problem(403, 'renewal_refused', `It was not renewed: ${renewal.why}.`, renewal);
    return renewal;
  }

  @Post('licenses/:id/release')
  @Route({ summary: 'End a lease, and free its seats', ...BY_KEY_OR_TOKEN, returns: schemas.releaseSchema })
  release(@idParam id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<schemas.Release> {
    return this.callers.run(reply, 'release', id, (by) => this.commands.execute(new ReleaseLease(by, id)));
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
    return this.queries.execute(new ListLeases(key, query));
  }
}
