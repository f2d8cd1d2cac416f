import { randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyInstance } from 'fastify';

export const REQUEST_ID = 'x-request-id';

/** Wide enough for the ids of common proxies and tracers, and safe in a header and a log. */
const SANE = /^[\w.:;=+/@|-]{1,128}$/;
// A count is far cheaper than a UUID for each request.
const PROCESS = randomBytes(6).toString('hex');
let count = 0;

export function requestIdOf({ headers }: { headers: IncomingHttpHeaders }): string {
  const given = headers[REQUEST_ID];
  return typeof given === 'string' && SANE.test(given) ? given : `${PROCESS}-${++count}`;
}

/** It must come before any hook that can refuse a request. */
export function sendRequestIds(server: FastifyInstance): void {
  server.addHook('onRequest', (request, reply, done) => {
    reply.header(REQUEST_ID, request.id);
    done();
  });
}
