import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { show } from '#accpl';
import type { Actor, Idempotency, LeaseHolder } from '#licensing';
import { bearerOf } from '../access/access.hook.js';
import { Caller } from '../access/caller.js';
import { RequestsByToken } from '../access/requests-by-token.js';
import { Problem } from '../http/problem.js';
import { TokenReader } from '../playback/token-reader.js';

/** Who renews or releases, with what a ledger command says of them. */
export interface LeaseCaller {
  readonly by: LeaseHolder;
  readonly actor: Actor;
  readonly byToken?: true;
  readonly idempotency?: Idempotency;
}

@Injectable()
export class LeaseCallers {
  private readonly byToken = new RequestsByToken('renewals and releases');

  constructor(private readonly tokens: TokenReader) {}

  /** Runs `work` for the request's API key, or else for its bearer token, which must be this license's. */
  async run<Result>(
    reply: FastifyReply,
    operation: 'renew' | 'release',
    id: string,
    work: (caller: LeaseCaller) => Promise<Result>,
  ): Promise<Result> {
    if (reply.request.apiKey) {
      const caller = Caller.of(reply);
      return work({ by: caller.key, actor: caller.actor, idempotency: caller.idempotency(operation, id) });
    }
    const { actor, data } = await this.tokens.grantOf(bearerOf(reply.request));
    if (data.license.id !== id) throw new Problem(403, 'forbidden', `The token is not that of license ${show(id)}.`);
    // No Idempotency-Key is taken: the keys are the platform's, and a viewer could use them up.
    return this.byToken.admit(id, () => work({ by: 'token', actor, byToken: true }));
  }
}
