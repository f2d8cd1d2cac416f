import type pg from 'pg';
import { createPool, cutOff, isUnavailable } from '../database.js';
import { LedgerUnavailable } from './ledger-command.js';
import { prepareStatementsIfDirect } from './prepared-statements.js';

export interface BatcherOptions {
  readonly databaseUrl: string;
  /** How many may wait. */
  readonly queueLimit: number;
  /** How long one may wait for its batch, and how long a batch may take. */
  readonly timeoutMs: number;
}

export type Settled<Result> = { readonly result: Result } | { readonly error: unknown };

const MAX_BATCH = 1000;

interface Waiting<Work, Result> {
  readonly work: Work;
  readonly deadlineMs: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
  /** Its batch failed for a reason that one of its neighbors may have caused. */
  readonly suspect?: boolean;
}

/** Does work in order, on a connection of its own. A batch is whatever arrived while the last one was running. */
export abstract class Batcher<Work, Result> {
  private readonly pool: pg.Pool;
  private readonly limits: BatcherOptions;
  private queue: Waiting<Work, Result>[] = [];
  private draining?: Promise<void>;
  private closed = false;

  /** `whenAway` is what a caller is told if the database does not answer. */
  constructor(
    options: BatcherOptions,
    private readonly whenAway: string,
  ) {
    this.limits = options;
    this.pool = createPool(options.databaseUrl, { max: 1, idleTimeoutMillis: 0, pipeline: true });
  }

  get waiting(): number {
    return this.queue.length;
  }

  /** Throws unless that many more may wait. */
  requireRoom(count: number): void {
    if (this.closed) throw new LedgerUnavailable('unavailable', 'The service is shutting down.');
    if (this.queue.length + count > this.limits.queueLimit) {
      throw new LedgerUnavailable('overloaded', 'Too many requests are waiting. Nothing was recorded.');
    }
  }

  /** Finishes what was accepted, then disconnects. */
  async close(): Promise<void> {
    this.closed = true;
    await this.draining;
    await this.pool.end();
  }

  /** Settles the first of the batch, usually all of it. The client pipelines. */
  protected abstract run(client: pg.ClientBase, batch: readonly Work[]): Promise<readonly Settled<Result>[]>;

  protected enqueue(work: Work): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      this.requireRoom(1);
      this.queue.push({ work, deadlineMs: performance.now() + this.limits.timeoutMs, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  private async drain(): Promise<void> {
    do {
      // Lets the requests that have already arrived join the batch.
      await new Promise(setImmediate);
      this.dropOverdue();
      if (this.queue.length > 0) await this.settle(this.takeBatch());
    } while (this.queue.length > 0);
    this.draining = undefined;
  }

  private dropOverdue(): void {
    const nowMs = performance.now();
    const firstInTime = this.queue.findIndex(({ deadlineMs }) => deadlineMs > nowMs);
    for (const { reject } of this.queue.splice(0, firstInTime === -1 ? this.queue.length : firstInTime)) {
      reject(new LedgerUnavailable('overloaded', 'The request waited too long for its turn. Nothing was recorded.'));
    }
  }

  private takeBatch(): Waiting<Work, Result>[] {
    const end = this.queue.findIndex(({ suspect }, index) => index === MAX_BATCH || suspect);
    return this.queue.splice(0, end === -1 ? this.queue.length : Math.max(end, 1));
  }

  private async settle(batch: Waiting<Work, Result>[]): Promise<void> {
    try {
      const settled = await this.runOnConnection(batch.map(({ work }) => work));
      settled.forEach((outcome, index) => {
        if ('error' in outcome) batch[index]?.reject(outcome.error);
        else batch[index]?.resolve(outcome.result);
      });
      if (settled.length < batch.length) this.queue = [...batch.slice(settled.length), ...this.queue];
    } catch (error) {
      this.fail(batch, error);
    }
  }

  private fail(batch: Waiting<Work, Result>[], cause: unknown): void {
    if (cause instanceof LedgerUnavailable || isUnavailable(cause)) {
      const error =
        cause instanceof LedgerUnavailable ? cause : new LedgerUnavailable('unavailable', this.whenAway, { cause });
      for (const { reject } of batch) reject(error);
    } else if (batch.length > 1) {
      // Nothing was committed. Each goes again alone, so that one bad command fails only itself.
      this.queue = [...batch.map((waiting) => ({ ...waiting, suspect: true })), ...this.queue];
    } else {
      batch[0]?.reject(cause);
    }
  }

  private async runOnConnection(batch: readonly Work[]): Promise<readonly Settled<Result>[]> {
    const client = await this.pool.connect();
    // A database that has gone silent sends no error of its own.
    const timer = setTimeout(cutOff, this.limits.timeoutMs, client);
    try {
      await prepareStatementsIfDirect(client, this.limits.timeoutMs);
      const settled = await this.run(client, batch);
      client.release();
      return settled;
    } catch (error) {
      // Dropping the connection rolls back, whatever state it is in.
      cutOff(client);
      client.release(true);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
