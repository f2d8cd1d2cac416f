import type { FastifyInstance, onRequestHookHandler } from 'fastify';
import { Problem } from '../http/problem.js';

export const CLEAR_KEY_PATH = '/v1/clearkey';

/** Anyone may send this route a body, so it gets far less room than the others. */
const MAX_BODY_BYTES = 8 * 1024;

/** Lets pages on the listed origins read the key route's answers, its problems too. No other route is theirs to call. */
export function admitPlayers(server: FastifyInstance, origins: readonly string[]): void {
  const onRequest: onRequestHookHandler = ({ headers }, reply, done) => {
    reply.headers({ vary: 'Origin', 'cache-control': 'no-store' });
    const allowed = origins.find((origin) => origin === '*' || origin === headers.origin);
    if (allowed) reply.header('access-control-allow-origin', allowed);
    if (Number(headers['content-length'] ?? 0) <= MAX_BODY_BYTES) return done();
    done(new Problem(413, 'body_too_large', `A key request is at most ${MAX_BODY_BYTES / 1024} KiB.`));
  };
  server.addHook('onRoute', (route) => {
    if (route.url === CLEAR_KEY_PATH) Object.assign(route, { onRequest, bodyLimit: MAX_BODY_BYTES });
  });
}
