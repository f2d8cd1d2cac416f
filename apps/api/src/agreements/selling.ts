import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { requireSeller } from '#licensing';
import { Caller } from '../access/caller.js';

/** The caller of an agreement route. A platform key passes only with `issue: true`, before its input is read. */
export const Selling = createParamDecorator((_data: unknown, context: ExecutionContext) => {
  const caller = Caller.of(context.switchToHttp().getResponse<FastifyReply>());
  if (caller.key.role === 'platform') requireSeller(caller.key);
  return caller;
});
