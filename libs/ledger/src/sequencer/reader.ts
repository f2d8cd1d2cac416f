import type pg from 'pg';
import { runLoading, type Rules, type Turn } from '#licensing';
import { confirmDurable } from '../durability.js';
import { readHead } from '../head.js';
import { KeptState } from '../state/kept-state.js';
import { tableSource } from '../state/load.js';
import { Batcher, MAX_BATCH_BYTES, type BatcherOptions, type Settled } from './batcher.js';
import type { Hints } from './ledger-command.js';
import { rulesOf } from './sequencer.js';

/** Its `read` may run more than once, on guesses that are thrown away, so it must change nothing. */
export interface Reading<Result> extends Hints {
  read(turn: Turn): Result;
  bytesOf?(result: Result): number;
}

export type ReaderOptions = BatcherOptions & Omit<Rules, 'version'>;

type Step = Settled<unknown> & { readonly bytes: number };

const CACHE_BYTES = 40 * 1024 * 1024;

/** Answers questions from the records, with no lock. Each batch has a fresh snapshot, so it sees every answered decision. */
export class Reader extends Batcher<Reading<unknown>, unknown> {
  private readonly kept = new KeptState(CACHE_BYTES);
  private durableStamp?: string;

  constructor(private readonly options: ReaderOptions) {
    super(options, 'The database is not answering. Try again shortly.');
  }

  ask<Result>(reading: Reading<Result> | Reading<Result>['read']): Promise<Result> {
    return this.enqueue(typeof reading === 'function' ? { read: reading } : reading) as Promise<Result>;
  }

  protected async run(client: pg.ClientBase, batch: readonly Reading<unknown>[]): Promise<Step[]> {
    const { state, head } = await this.kept.open(
      client,
      () => readHead(client, this.options.timeoutMs),
      (cached, nowMs) => batch.forEach((reading) => reading.readFirst?.(cached, nowMs)),
    );
    const turn = { state, nowMs: head.nowMs, position: head.position + 1, rules: rulesOf(this.options) };
    const steps = await runLoading<Step>(state, tableSource(client), batch.length, (index, earlier) =>
      answer(turn, batch[index], earlier.at(-1)?.bytes ?? 0),
    );
    state.takeChanges();
    this.kept.keep(head);
    // Nothing rests on its reply, and whatever is sent next comes after it.
    client.query('ROLLBACK').catch(() => undefined);
    if (head.hasStandby && head.stamp !== this.durableStamp) await confirmDurable(client);
    this.durableStamp = head.stamp;
    return steps;
  }
}

function answer(turn: Turn, reading: Reading<unknown> | undefined, bytesBefore: number): Step | undefined {
  if (!reading || bytesBefore > MAX_BATCH_BYTES) return undefined;
  let bytes = bytesBefore;
  try {
    const result = reading.read(turn);
    bytes += reading.bytesOf?.(result) ?? 0;
    if (!turn.state.isGuessing) reading.admit?.(bytes - bytesBefore);
    return { result, bytes };
  } catch (error) {
    return { error, bytes };
  }
}
