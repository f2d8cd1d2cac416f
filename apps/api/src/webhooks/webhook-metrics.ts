import { Injectable } from '@nestjs/common';
import { Gauge } from 'prom-client';
import { listEndpoints, type Endpoint } from '#webhooks';
import { Metrics } from '../operations/metrics.js';
import { Database } from '../runtime.js';

/** Read from the database at each scrape, so that every API process says the same. */
@Injectable()
export class WebhookMetrics {
  constructor({ registry }: Metrics, { pool }: Database) {
    // A scrape's gauges share one read. With the database away they are left out.
    let reading: Promise<Endpoint[]> | undefined;
    const read = (): Promise<Endpoint[]> =>
      (reading ??= listEndpoints(pool)
        .then(({ items }) => items)
        .catch(() => [])
        .finally(() => (reading = undefined)));

    const gauge = (name: string, help: string, set: (gauge: Gauge, endpoint: Endpoint) => void): Gauge =>
      new Gauge({
        name: `accpl_webhook_${name}`,
        help,
        labelNames: ['webhook', 'code'],
        registers: [registry],
        async collect(): Promise<void> {
          const endpoints = await read();
          this.reset();
          for (const endpoint of endpoints) set(this, endpoint);
        },
      });

    gauge('lag_events', 'Events that a webhook has yet to pass.', (lag, each) =>
      lag.set({ webhook: each.id }, each.lag),
    );
    gauge('failures', 'Failed attempts since the last success.', (count, { id, failures }) => {
      count.set({ webhook: id }, failures);
    });
    gauge('paused', '1 where a webhook waits to be resumed.', (paused, { id, status }) => {
      paused.set({ webhook: id }, Number(status === 'paused'));
    });
    gauge('last_error_timestamp_seconds', 'When an attempt last failed, and how.', (time, { id, lastError }) => {
      if (lastError) time.set({ webhook: id, code: lastError.code }, Date.parse(lastError.time) / 1000);
    });
  }
}
