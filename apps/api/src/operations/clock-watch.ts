import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { z } from 'zod';
import { readLedgerTime } from '#ledger';
import { Database, Runtime } from '../runtime.js';
import { Metrics } from './metrics.js';

const CHECK_INTERVAL_MS = 5000;
/** A time daemon's small steps, and a failover between two good clocks, are no cause for alarm. */
const TOLERATED_MS = 5000;

export const clockSchema = z
  .object({
    ledgerTime: z.string().describe('The time that an event would get now.'),
    databaseTime: z.string(),
    standsStill: z.boolean().describe("Whether the database's clock is over 5 seconds behind the ledger's time."),
  })
  .meta({ id: 'Clock' });
export type Clock = z.infer<typeof clockSchema>;

/** The ledger's time never goes back, so it stands still once a clock that ran fast is corrected. This says so. */
@Injectable()
export class ClockWatch implements OnApplicationBootstrap, OnModuleDestroy {
  private timer?: NodeJS.Timeout;
  private stoodStill = false;

  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
    metrics: Metrics,
  ) {
    const help = "How far the database's clock is behind the ledger's time, which stands still meanwhile.";
    metrics.watchDatabase('accpl_clock_behind_seconds', help, [], async (behind) => {
      const { ledgerTime, databaseTime } = await this.read();
      behind.set((Date.parse(ledgerTime) - Date.parse(databaseTime)) / 1000);
    });
  }

  async read(): Promise<Clock> {
    const { floorMs, clockMs } = await readLedgerTime(this.database.pool);
    return {
      ledgerTime: new Date(Math.max(floorMs, clockMs)).toISOString(),
      databaseTime: new Date(clockMs).toISOString(),
      standsStill: floorMs - clockMs > TOLERATED_MS,
    };
  }

  onApplicationBootstrap(): void {
    // Requests and /readyz already report a database that is away.
    this.timer = setInterval(() => void this.logChange().catch(() => undefined), CHECK_INTERVAL_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  private async logChange(): Promise<void> {
    const { standsStill, ...times } = await this.read();
    if (standsStill === this.stoodStill) return;
    this.stoodStill = standsStill;
    const { logger } = this.runtime;
    if (!standsStill) return logger.info(times, "The database's clock has caught up with the ledger's time");
    logger.error(
      times,
      `The ledger's time stands still, so nothing lapses, until the database's clock reaches ${times.ledgerTime}. ` +
        'See "The clock" in docs/reference/deployment.md',
    );
  }
}
