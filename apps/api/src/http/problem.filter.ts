import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AliasesChanged } from '#ledger';
import type { Logger } from '#ledger/settings';
import { BODY_LIMITS, bodyTooLarge } from './body-limits.js';
import { problemOf, type Problem } from './problem.js';
import { REQUEST_ID } from './request-id.js';

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (problem.status === 503 || problem.status === 429) reply.header('retry-after', problem.extra.retryAfter ?? 1);
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  // Fastify would hang up on a body that it refuses, and a client still sending would never read why.
  // Node discards the rest instead, for no longer than the request time-out.
  reply.removeHeader('connection');
  reply.removeHeader('content-disposition');
  const requestId = reply.request.id;
  // A refusal is an answer, which a repeat must get unchanged.
  const body = 'granted' in problem.extra ? problem.body : { ...problem.body, requestId };
  // No hook has run where the router itself refuses.
  reply.status(problem.status).header(REQUEST_ID, requestId).type(PROBLEM_TYPE).send(JSON.stringify(body));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  private quietUntilMs = 0;

  constructor(private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { id: requestId, method, routeOptions } = reply.request;
    let problem = problemOf(error);
    // Fastify's own refusal names no limit.
    if (problem.status === 413 && problem !== error) {
      problem = bodyTooLarge(
        Math.min(routeOptions.bodyLimit, BODY_LIMITS[routeOptions.config.bodyLimit ?? 'record'].bytes),
      );
    }
    if (problem.status === 500)
      this.logger.error({ err: error, requestId, method, route: routeOptions.url }, 'request failed');
    // An outage fails thousands of requests a second, all for one reason.
    if (problem.status === 503 && !(error instanceof AliasesChanged) && performance.now() >= this.quietUntilMs) {
      this.quietUntilMs = performance.now() + 1000;
      this.logger.warn({ err: error, requestId, code: problem.code }, 'refusing requests');
    }
    if (reply.raw.headersSent) reply.raw.destroy();
    else sendProblem(reply, problem);
  }
}
