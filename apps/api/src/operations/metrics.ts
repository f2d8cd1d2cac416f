import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import type { Logger } from '#ledger/settings';
import { within } from './within.js';

const DATABASE_GAUGE_TIMEOUT_MS = 3000;

/** This process's Prometheus metrics. A feature adds its own to the registry. */
export class Metrics {
  readonly registry = new Registry();

  readonly decisions = new Counter({
    name: 'accpl_decisions_total',
    help: 'Decisions that this process recorded.',
    labelNames: ['reason'],
    registers: [this.registry],
  });

  readonly batchSize = new Histogram({
    name: 'accpl_batch_size',
    help: 'Commands in one ledger transaction.',
    buckets: exponentialBuckets(1, 2, 11),
    registers: [this.registry],
  });

  private readonly requestSeconds = new Histogram({
    name: 'accpl_request_duration_seconds',
    help: 'Time from a request to its answer.',
    labelNames: ['route', 'status'],
    buckets: exponentialBuckets(0.001, 2, 15),
    registers: [this.registry],
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  watchQueue(waiting: () => number): void {
    new Gauge({
      name: 'accpl_queue_length',
      help: 'Commands that wait for their batch.',
      registers: [this.registry],
      collect(): void {
        this.set(waiting());
      },
    });
  }

  /** A figure that `read` sets at each scrape. With the database away it is left out, and the rest are still served. */
  watchDatabase(name: string, help: string, labelNames: string[], read: (gauge: Gauge) => Promise<void>): void {
    new Gauge({
      name,
      help,
      labelNames,
      registers: [this.registry],
      async collect(): Promise<void> {
        await within(DATABASE_GAUGE_TIMEOUT_MS, read(this)).catch(() =>
          labelNames.length > 0 ? this.reset() : this.remove(),
        );
      },
    });
  }

  /** Labels and logs name the route's pattern, never the address, which holds users' names and HLS tokens. */
  watchRequests(server: FastifyInstance, logger: Logger): void {
    server.addHook('onResponse', (request, { statusCode: status, elapsedTime: ms }, done) => {
      const route = `${request.method} ${request.routeOptions.url ?? 'unknown'}`;
      this.requestSeconds.observe({ route, status }, ms / 1000);
      logger.debug({ requestId: request.id, route, status, ms, key: request.apiKey?.id }, 'request');
      done();
    });
  }
}
