import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LiveUsage } from '#history/reports';
import { HistoryDatabase } from '../decisions/history-database.js';
import { Runtime } from '../runtime.js';

/** The one counting thread, for which reports and statements wait alike. */
@Injectable()
export class UsageCounts extends LiveUsage implements OnApplicationShutdown {
  constructor({ pool }: HistoryDatabase, { databaseUrl, settings }: Runtime) {
    super(pool, { databaseUrl, timeoutMs: settings.requestTimeoutMs });
  }

  onApplicationShutdown(): Promise<void> {
    return this.close();
  }
}
