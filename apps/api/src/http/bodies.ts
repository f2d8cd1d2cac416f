import type { FastifyInstance, FastifyRequest } from 'fastify';
import { decodeText, LIMITS, looksLikeJson, parseBatchJson } from '#accpl';
import { BODY_LIMITS, checkJsonShape, checkSize } from './body-limits.js';
import { Problem } from './problem.js';

/** Bodies under this size are not counted, so large uploads cannot crowd license requests out. */
const SMALL_BODY_BYTES = 16 * 1024;
const MAX_BYTES_IN_FLIGHT = 4 * LIMITS.bodyBytes;

/** A `text/plain` body. A class, so that it cannot be mistaken for a JSON string. */
export class PlainText {
  constructor(readonly text: string) {}
}

/** Parses JSON strictly, takes text as people save it, and bounds the memory that bodies hold at once. */
export function parseBodies(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (request, bytes: Buffer, done) => {
    let body: unknown;
    try {
      body = parseBody(request, bytes);
    } catch (error) {
      return done(error as Error);
    }
    done(null, body);
  });

  // A caller with no key gets no room for white space either.
  server.addHook('onRoute', (route) => {
    if (route.config?.allow === 'anyone') route.bodyLimit ??= BODY_LIMITS[route.config.bodyLimit ?? 'record'].bytes;
  });

  let bytesInFlight = 0;
  server.addHook('onRequest', ({ headers }, reply, done) => {
    const declared = Number(headers['content-length'] ?? 0);
    if (declared > LIMITS.bodyBytes || (declared < SMALL_BODY_BYTES && !headers['transfer-encoding'])) return done();
    let held = 0;
    const hold = (bytes: number): boolean => {
      held += bytes;
      bytesInFlight += bytes;
      return bytesInFlight <= MAX_BYTES_IN_FLIGHT;
    };
    reply.raw.once('close', () => (bytesInFlight -= held));
    if (!hold(declared)) return done(new Problem('overloaded', 'Too many large bodies are in progress.'));
    // A chunked body declares no size, so it is counted as it comes.
    if (declared === 0) {
      reply.request.raw.once('resume', () =>
        reply.request.raw.on('data', (chunk: Buffer) => {
          if (reply.raw.closed || hold(chunk.length) || held < SMALL_BODY_BYTES) return;
          reply.request.raw.emit('error', new Problem('overloaded', 'Too many large bodies are in progress.'));
        }),
      );
    }
    done();
  });
}

function parseBody({ headers, routeOptions }: FastifyRequest, bytes: Buffer): unknown {
  const encoding = headers['content-encoding'];
  if (encoding !== undefined && encoding !== 'identity') {
    throw new Problem('unsupported_media_type', 'The body must not be compressed: Content-Encoding is not taken.');
  }
  const { bodyLimit = 'record' } = routeOptions.config;
  checkSize(bytes, bodyLimit);
  if (routeOptions.config.rawBody) return bytes;
  if (bytes.length === 0) return undefined;
  const type = headers['content-type']?.split(';', 1)[0]?.trim().toLowerCase() ?? 'application/json';
  if (type === 'application/json' || type.endsWith('+json')) {
    const text = decodeText(bytes);
    checkJsonShape(text, bodyLimit);
    return parseBatchJson(text, routeOptions.config.batchField);
  }
  if (type === 'text/plain' && routeOptions.config.textBody) {
    const text = decodeText(bytes);
    if (looksLikeJson(text)) checkJsonShape(text, bodyLimit);
    return new PlainText(text);
  }
  const expected = routeOptions.config.textBody ? 'application/json or text/plain' : 'application/json';
  throw new Problem('unsupported_media_type', `Content-Type must be ${expected}, not ${JSON.stringify(type)}.`);
}
