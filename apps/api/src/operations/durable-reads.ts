import type { FastifyInstance } from 'fastify';
import type pg from 'pg';
import { confirmDurable } from '#ledger';

/** Holds back what any GET under /v1 has read until a failover could not take it back. */
export function confirmReads(server: FastifyInstance, pool: pg.Pool): void {
  server.addHook('onRoute', (route) => {
    if (route.method !== 'GET' || !route.url.startsWith('/v1/')) return;
    route.onSend = [
      ...[route.onSend ?? []].flat(),
      async (_request, reply): Promise<void> => {
        if (reply.statusCode >= 400) return;
        await confirmDurable(pool).catch((error: unknown) => {
          reply.removeHeader('etag');
          throw error;
        });
      },
    ];
  });
}
