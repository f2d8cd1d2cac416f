import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { LIMITS } from '#accpl';
import { Directory, NameKeys, Reader, type ServedLedger } from '#ledger';
import { createLogger, httpUrl } from '#ledger/settings';
import { guardAccess } from './access/access.hook.js';
import { Authenticator } from './access/authenticator.js';
import { AppModule } from './app.module.js';
import { serveConsole } from './console/serve-console.js';
import { parseBodies } from './http/bodies.js';
import { answerClientError, MAX_HEADER_BYTES } from './http/client-errors.js';
import { serveOpenApi } from './http/openapi.js';
import { admitPlayers } from './http/player-access.js';
import { ProblemFilter, sendProblem } from './http/problem.filter.js';
import { problemOf } from './http/problem.js';
import { requestIdOf, sendRequestIds } from './http/request-id.js';
import { SchemaPipe } from './http/schema.pipe.js';
import { refuseUnreadInput } from './http/unread-input.js';
import { confirmReads } from './operations/durable-reads.js';
import { Metrics } from './operations/metrics.js';
import { translateNames } from './people/boundary.js';
import { Database, Runtime } from './runtime.js';

export interface RunningApi {
  readonly url: string;
  /** Stops listening, and finishes what was accepted. */
  close(): Promise<void>;
}

function directoryFor({ settings, databaseUrl, privateContext, keyring }: ServedLedger): Directory | undefined {
  if (!privateContext) return undefined;
  // The ledger's own queues refuse first. What is recorded must not then fail for want of room to look its names up.
  const limits = {
    databaseUrl,
    queueLimit: 4 * (settings.queueLimit + LIMITS.batch),
    timeoutMs: settings.requestTimeoutMs,
  };
  return new Directory(limits, new NameKeys(keyring.storageKey), privateContext);
}

/** Builds the application. It connects to nothing until a request comes. */
async function createApi(options: ServedLedger): Promise<NestFastifyApplication> {
  const { settings, databaseUrl, origin, keyring } = options;
  const logger = createLogger(settings, 'api');
  const adapter = new FastifyAdapter({
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: settings.requestTimeoutMs,
    http: {
      // Node applies the longer of its two time-outs to a body, so both are set.
      requestTimeout: settings.requestTimeoutMs,
      headersTimeout: settings.requestTimeoutMs,
      connectionsCheckingInterval: 1000,
      maxHeaderSize: MAX_HEADER_BYTES,
    },
    genReqId: requestIdOf,
    clientErrorHandler: answerClientError,
    // As long as a request line may be, so that a name over its limit is refused as such, not as an unknown route.
    routerOptions: { maxParamLength: MAX_HEADER_BYTES },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, problemOf(error)),
    // The sequencer refuses by itself once it has closed, and as a problem.
    return503OnClosing: false,
    skipMiddie: true,
  });
  const runtime = new Runtime(settings, databaseUrl, origin, keyring, logger, directoryFor(options));
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.of(runtime), adapter, {
    bodyParser: false,
    abortOnError: false,
    logger: {
      log: (message: unknown) => logger.trace(message),
      warn: (message: unknown) => logger.warn(message),
      error: (message: unknown) => logger.error(message),
    },
  });
  const server = adapter.getInstance<FastifyInstance>();
  sendRequestIds(server);
  admitPlayers(server, settings.corsOrigins);
  guardAccess(server, app.get(Authenticator), settings.rateLimitPerSecond);
  parseBodies(server);
  refuseUnreadInput(server);
  const { directory } = runtime;
  if (directory) translateNames(server, { directory, reader: app.get(Reader), db: app.get(Database).pool });
  confirmReads(server, app.get(Database).pool);
  app.get(Metrics).watchRequests(server, logger);
  app.useGlobalFilters(new ProblemFilter(logger)).useGlobalPipes(new SchemaPipe());
  serveOpenApi(app);
  serveConsole(server);
  return app;
}

export async function startApi(options: ServedLedger): Promise<RunningApi> {
  const { host, port, requestTimeoutMs } = options.settings;
  const app = await createApi(options);
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    throw error;
  }
  const server = app.getHttpServer();
  return {
    url: httpUrl(host, (server.address() as AddressInfo).port),
    async close(): Promise<void> {
      // A connection that was busy at the start would otherwise stay open for its whole keep-alive time.
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), 2 * requestTimeoutMs);
      await app.close().finally(() => {
        clearInterval(sweep);
        clearTimeout(deadline);
      });
    },
  };
}
