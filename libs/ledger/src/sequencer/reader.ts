import type pg from 'pg';
import type { Turn } from '#licensing';
import { confirmDurable } from '../durability.js';
import { readHead } from '../head.js';
import { KeptState } from '../state/kept-state.js';
import { Batcher, type BatcherOptions, type Settled } from './batcher.js';
import { runBatch, type Task } from './run-batch.js';
import { firstTurn, type RuleSettings } from './sequencer.js';

export interface Reading<Result> extends Task {
  read(turn: Turn): Result;
  bytesOf?(result: Result): number;
}

export type ReaderOptions = BatcherOptions & RuleSettings;

const CACHE_BYTES = 40 * 1024 * 1024;

/** Answers questions from the records, with no lock. Each batch has a fresh snapshot, so it sees every answered decision. */
export class Reader extends Batcher<Reading<unknown>, unknown> {
  private readonly kept = new KeptState(CACHE_BYTES);
  private durableStamp?: string;

  constructor(private readonly options: ReaderOptions) {
    super(options, 'The database is not answering. Try again shortly.');
  }

  ask<Result>(reading: Reading<Result>): Promise<Result> {
    return this.enqueue(reading) as Promise<Result>;
  }

  protected async run(client: pg.ClientBase, batch: readonly Reading<unknown>[]): Promise<Settled<unknown>[]> {
    const begin = (): ReturnType<typeof readHead> => readHead(client, this.options.timeoutMs);
    const { state, head, settled } = await runBatch(client, this.kept, batch, begin, (...opened) => {
      const turn = firstTurn(this.options, ...opened);
      return Promise.resolve((reading) => {
        const result = reading.read(turn);
        const bytes = reading.bytesOf?.(result) ?? 0;
        reading.allowance?.take(bytes);
        return [result, bytes];
      });
    });
    state.takeChanges();
    this.kept.keep(head);
    // Nothing rests on its reply, and whatever is sent next comes after it.
    client.query('ROLLBACK').catch(() => undefined);
    if (head.hasStandby && head.stamp !== this.durableStamp) await confirmDurable(client);
    this.durableStamp = head.stamp;
    return settled;
  }
}
