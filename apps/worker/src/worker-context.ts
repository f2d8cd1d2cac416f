import type pg from 'pg';
import type { Logger } from 'pino';
import { createPool, type ServedLedger } from '#ledger';

/** Followers and the queue work in short steps. Jobs, which do not, have pools of their own. */
export const STEP_TIMEOUT_MS = 30_000;

/** What one worker process shares among its followers and its queue. */
export class WorkerContext {
  readonly db: pg.Pool;

  constructor(
    readonly options: ServedLedger,
    readonly logger: Logger,
  ) {
    this.db = createPool(options.databaseUrl, {
      max: 4,
      application_name: 'accpl worker',
      query_timeout: STEP_TIMEOUT_MS,
    });
  }
}
