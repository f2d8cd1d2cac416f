import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from './problem.js';

/** Anyone may send these routes a body, so they get far less room than the others. */
const MAX_BODY_BYTES = 8 * 1024;

/**
 * Lets pages on the listed origins call the routes marked `players`, and read their problems too. No other route is
 * theirs to call. It must come before any hook that can refuse a request.
 */
export function admitPlayers(server: FastifyInstance, origins: readonly string[]): void {
  server.addHook('onRoute', (route) => {
    if (!route.config?.players) return;
    route.bodyLimit = MAX_BODY_BYTES;
    // Fastify adds a HEAD beside each GET.
    if (route.method === 'OPTIONS' || route.method === 'HEAD') return;
    server.options(route.url, { config: { allow: 'anyone', players: true } }, answerPreflight);
  });

  server.addHook('onRequest', ({ routeOptions, headers }, reply, done) => {
    if (!routeOptions.config.players) return done();
    reply.headers({ vary: 'Origin', 'cache-control': 'no-store', ...corsHeaders(origins, headers.origin) });
    if (Number(headers['content-length'] ?? 0) <= MAX_BODY_BYTES) return done();
    done(new Problem('body_too_large', `This route takes a body of at most ${MAX_BODY_BYTES / 1024} KiB.`));
  });
}

/** dash.js sends credentials whenever there is an Authorization header, and browsers never take `*` for those. */
function corsHeaders(origins: readonly string[], origin = '*'): Record<string, string> {
  const isNamed = origin !== '*' && origins.includes(origin);
  if (!isNamed && !origins.includes('*')) return {};
  return {
    'access-control-allow-origin': isNamed ? origin : '*',
    'access-control-expose-headers': 'retry-after, x-request-id',
    ...(isNamed && { 'access-control-allow-credentials': 'true' }),
  };
}

/** Players add headers of their own, such as CMCD's, so an origin that is admitted may send any. */
function answerPreflight({ headers }: FastifyRequest, reply: FastifyReply): void {
  if (reply.hasHeader('access-control-allow-origin')) {
    reply.headers({
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': headers['access-control-request-headers'] ?? 'authorization, content-type',
      'access-control-max-age': '600',
    });
  }
  reply.header('vary', 'Origin, Access-Control-Request-Headers').status(204).send();
}
