import type { FastifyInstance, FastifyRequest } from 'fastify';
import { show } from '#accpl';
import type { ApiKey } from '#licensing';
import { Problem } from '../http/problem.js';
import type { Authenticator } from './authenticator.js';
import { RateLimiter } from './rate-limiter.js';

declare module 'fastify' {
  interface FastifyRequest {
    apiKey?: ApiKey;
  }
}

const JWT = /^eyJ[\w-]*\.[\w-]+\.[\w-]*$/;

export function bearerOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

function unknownKey(): Problem {
  return new Problem('unauthorized', 'The API key is unknown or revoked.');
}

function isAuditorsDryRun({ routeOptions, query }: FastifyRequest, { role }: ApiKey): boolean {
  return (
    role === 'auditor' && !!routeOptions.config.auditorsMayTry && (query as { dryRun?: unknown }).dryRun === 'true'
  );
}

/** A hook rather than a Nest guard, so that no body is read for a caller without a key. */
export function guardAccess(server: FastifyInstance, authenticator: Authenticator, rateLimitPerSecond: number): void {
  const limiter = rateLimitPerSecond > 0 ? new RateLimiter(rateLimitPerSecond) : undefined;
  server.decorateRequest('apiKey', undefined);
  server.addHook('onRequest', (request, _reply, done) => {
    const { config, url } = request.routeOptions;
    if (url === undefined) return done(new Problem('not_found', `No route is ${request.method} ${show(request.url)}.`));
    // A route under /v1 that names no roles is the admin's alone.
    const allow = config.allow ?? (url.startsWith('/v1/') ? [] : 'anyone');
    if (allow === 'anyone') return done();

    const admit = (key: ApiKey | undefined): void => {
      if (!key) return done(unknownKey());
      if (key.role !== 'admin' && !allow.includes(key.role) && !isAuditorsDryRun(request, key)) {
        return done(new Problem('forbidden', `A key with the role ${key.role} may not do this.`));
      }
      if (limiter && !limiter.take(key.id, performance.now())) {
        return done(new Problem('rate_limited', `This key may make ${limiter.perSecond} requests a second.`));
      }
      request.apiKey = key;
      done();
    };
    const secret = bearerOf(request);
    if (!secret) return done(new Problem('unauthorized', 'Send an API key as "Authorization: Bearer <key>".'));
    if (config.orToken && JWT.test(secret)) return done();
    const known = authenticator.recent(secret);
    if (known) admit(known);
    else if (url === '/metrics') authenticator.lookUpOrRecall(secret).then(admit, done);
    else authenticator.lookUp(secret).then(admit, done);
  });
  // A body can take a minute to arrive. A command's turn checks the key too, but not every request has a turn.
  server.addHook('preValidation', (request, _reply, done) => {
    const secret = request.apiKey && request.method !== 'GET' && request.method !== 'HEAD' && bearerOf(request);
    if (!secret || authenticator.recent(secret)) return done();
    authenticator.lookUp(secret).then((key) => done(key ? undefined : unknownKey()), done);
  });
}
