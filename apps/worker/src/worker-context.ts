import type pg from 'pg';
import type { Logger } from 'pino';
import { createPool } from '#ledger';
import type { Settings } from '#ledger/settings';
import type { Keyring } from '#ledger/signing';

/** Followers and the queue work in short steps. Jobs, which do not, have pools of their own. */
export const STEP_TIMEOUT_MS = 30_000;

export interface WorkerOptions {
  settings: Settings;
  databaseUrl: string;
  origin: string;
  /** Null in a ledger of names. */
  privateContext: readonly string[] | null;
  keyring: Keyring;
}

/** What one worker process shares among its followers and its queue. */
export class WorkerContext {
  readonly db: pg.Pool;

  constructor(
    readonly options: WorkerOptions,
    readonly logger: Logger,
  ) {
    this.db = createPool(options.databaseUrl, {
      max: 4,
      application_name: 'accpl worker',
      query_timeout: STEP_TIMEOUT_MS,
    });
  }
}
