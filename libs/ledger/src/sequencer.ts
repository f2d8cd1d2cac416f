import type pg from 'pg';
import type { EventType } from '#licensing';
import type { Settled } from './batch.js';
import { BatchWriter } from './batch-writer.js';
import { createPool, isUnavailable } from './database.js';
import {
  LedgerUnavailable,
  type AnyCommand,
  type AnyOutcome,
  type LedgerCommand,
  type Outcome,
} from './ledger-command.js';
import { watchForStalledHolder } from './stalled-holder.js';
import { prepareStatementsIfDirect } from './prepared-statements.js';

export interface SequencerOptions {
  readonly databaseUrl: string;
  /** How many commands may wait. */
  readonly queueLimit: number;
  /** How long a command may wait for its batch, and how long a batch may take. */
  readonly timeoutMs: number;
  /** Throws where this process cannot sign with that generation, before anything is decided. */
  readonly ensureSigningKey: (kid: string) => Promise<void> | void;
  readonly onBatch: (size: number) => void;
}

interface Waiting {
  readonly command: AnyCommand;
  readonly deadlineMs: number;
  readonly resolve: (outcome: AnyOutcome) => void;
  readonly reject: (error: unknown) => void;
  /** Its batch failed for a reason that one of its neighbors may have caused. */
  suspect?: boolean;
}

const MAX_BATCH = 1000;

/** Puts commands in order. A batch is whatever arrived while the last one was committing. */
export class Sequencer {
  private readonly pool: pg.Pool;
  private readonly writer: BatchWriter;
  private queue: Waiting[] = [];
  private draining?: Promise<void>;
  private closed = false;

  constructor(private readonly options: SequencerOptions) {
    // Its own connection, so that slow reads cannot keep decisions waiting.
    this.pool = createPool(options.databaseUrl, { max: 1, idleTimeoutMillis: 0, pipeline: true });
    this.writer = new BatchWriter(options.timeoutMs, options.ensureSigningKey);
    this.pool.on('remove', () => this.writer.forget());
  }

  get waiting(): number {
    return this.queue.length;
  }

  /** Throws unless that many more commands may wait. */
  requireRoom(commands: number): void {
    if (this.closed) throw new LedgerUnavailable('unavailable', 'The service is shutting down.');
    if (this.queue.length + commands > this.options.queueLimit) {
      throw new LedgerUnavailable('overloaded', 'Too many requests are waiting. Nothing was recorded.');
    }
  }

  /** Resolves only once the command's event is durable. Commands submitted in one tick keep their order. */
  submit<Type extends EventType, Value = never>(command: LedgerCommand<Type, Value>): Promise<Outcome<Type, Value>> {
    return new Promise<AnyOutcome>((resolve, reject) => {
      this.requireRoom(1);
      const deadlineMs = performance.now() + this.options.timeoutMs;
      this.queue.push({ command, deadlineMs, resolve, reject });
      this.draining ??= this.drain();
    }) as Promise<Outcome<Type, Value>>;
  }

  /** Finishes what was accepted, then disconnects. */
  async close(): Promise<void> {
    this.closed = true;
    await this.draining;
    await this.pool.end();
  }

  private async drain(): Promise<void> {
    do {
      // Lets the requests that have already arrived join the batch.
      await new Promise(setImmediate);
      this.dropOverdue();
      if (this.queue.length > 0) await this.run(this.takeBatch());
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

  private takeBatch(): Waiting[] {
    const end = this.queue.findIndex(({ command, suspect }, index) => index === MAX_BATCH || command.alone || suspect);
    return this.queue.splice(0, end === -1 ? this.queue.length : Math.max(end, 1));
  }

  private async run(batch: Waiting[]): Promise<void> {
    try {
      const settled = await this.write(batch.map(({ command }) => command));
      this.options.onBatch(settled.length);
      settled.forEach((outcome, index) => {
        if ('error' in outcome) batch[index]?.reject(outcome.error);
        else batch[index]?.resolve(outcome);
      });
      if (settled.length < batch.length) this.queue = [...batch.slice(settled.length), ...this.queue];
    } catch (error) {
      this.fail(batch, error);
    }
  }

  private fail(batch: Waiting[], cause: unknown): void {
    if (cause instanceof LedgerUnavailable || isUnavailable(cause)) {
      const message =
        'The database did not answer, so the request may or may not be recorded. Retry it with the same Idempotency-Key.';
      const error =
        cause instanceof LedgerUnavailable ? cause : new LedgerUnavailable('unavailable', message, { cause });
      for (const { reject } of batch) reject(error);
    } else if (batch.length > 1) {
      // Nothing was committed. Each goes again alone, so that one bad command fails only itself.
      this.queue = [...batch.map((waiting) => ({ ...waiting, suspect: true })), ...this.queue];
    } else {
      batch[0]?.reject(cause);
    }
  }

  private async write(commands: readonly AnyCommand[]): Promise<Settled[]> {
    const client = await this.pool.connect();
    // A database that has gone silent sends no error of its own.
    const cutOff = (): void => void (client as unknown as pg.Client).connection.stream.destroy();
    const timer = setTimeout(cutOff, this.options.timeoutMs);
    const stopWatching = watchForStalledHolder(this.options.databaseUrl);
    try {
      await prepareStatementsIfDirect(client, this.options.timeoutMs);
      const settled = await this.writer.write(client, commands);
      client.release();
      return settled;
    } catch (error) {
      // Dropping the connection rolls back, whatever state it is in.
      cutOff();
      client.release(true);
      throw error;
    } finally {
      clearTimeout(timer);
      stopWatching();
    }
  }
}
