import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { requestNamesOf, type RequestNames } from '#ledger';
import { answerInAliases, type Ledger } from './attempts.js';
import { PEOPLE_IN_ROUTES, type Finder } from './people-in-routes.js';
import { namedJson, replaceAliases } from './show-names.js';

const undeclared: Finder = () => {
  throw new Error('This route does not say where it names people.');
};

/**
 * The one place where names become aliases, and aliases names again. Behind it, routes and rules see only aliases.
 * A ledger of names never installs it.
 */
export function translateNames(server: FastifyInstance, ledger: Ledger): void {
  server.addHook('onRoute', (route) => {
    const method = route.method === 'HEAD' ? 'get' : String(route.method).toLowerCase();
    const name = `${method} ${route.url.replace(/:(\w+)/g, '{$1}')}` as keyof typeof PEOPLE_IN_ROUTES;
    const { [name]: find = undeclared } = PEOPLE_IN_ROUTES;
    if (find === null || method === 'options' || !route.url.startsWith('/v1/')) return;
    const handler = route.handler.bind(server);
    route.handler = (request, reply): void => {
      // A player names nobody, and is told of nobody.
      if (!request.apiKey) return void handler(request, reply);
      answerInAliases(reply, request.apiKey, find, handler, ledger).catch((error: unknown) => reply.send(error));
    };
    route.onSend = [showNames, ...[route.onSend ?? []].flat()];
  });
}

function showNames(
  { apiKey }: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: Error | null, payload?: unknown) => void,
): void {
  const names = requestNamesOf(apiKey);
  if (!names || !String(reply.getHeader('content-type')).includes('json')) return done(null, payload);
  // A long list comes as a stream of whole items.
  if (payload instanceof Readable) return done(null, Readable.from(namedParts(payload, names), { objectMode: false }));
  if (typeof payload !== 'string' || !payload.includes('~')) return done(null, payload);
  // These may quote anything that was sent, and so give back only the names that were.
  if (reply.statusCode === 400 || reply.statusCode === 404)
    return done(null, names.mayEcho ? replaceAliases(payload, (alias) => names.ties.get(alias)?.name) : payload);
  namedJson(payload, names).then((named) => done(null, named), done);
}

async function* namedParts(parts: Readable, names: RequestNames): AsyncGenerator<string> {
  for await (const part of parts) yield await namedJson(String(part), names);
}
