import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

const BUILT_CONSOLE = fileURLToPath(new URL('dist/apps/console/', import.meta.resolve('accpl/package.json')));

/** The page holds an API key and shows users' text, so it may run and reach nothing but this service's own files. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  // The editor draws its marks as inline images, and a Media Source player feeds its video through a blob.
  "img-src 'self' data:",
  'media-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // No string can become markup or script, even through a bug in a library.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

export function serveConsole(server: FastifyInstance): void {
  // Relative, like every address in the page, so that a proxy can mount the service under a path.
  for (const path of ['/', '/console']) server.get(path, (_request, reply) => reply.redirect('console/'));
  void server.register(async (scope) => {
    scope.addHook('onSend', (request, reply, _payload, done) => {
      const hasHashedName = reply.statusCode < 400 && request.url.startsWith('/console/assets/');
      reply.headers({
        'content-security-policy': CONTENT_SECURITY_POLICY,
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'no-referrer',
        'cache-control': hasHashedName ? 'public, max-age=31536000, immutable' : 'no-cache',
      });
      done();
    });
    // npm gives every packed file one date, so validators made from dates would keep an old page after an upgrade.
    const options = { root: BUILT_CONSOLE, prefix: '/console/', etag: false, lastModified: false };
    await scope.register(fastifyStatic, { ...options, wildcard: false, decorateReply: false, suppressWarning: true });
  });
}
