import type pg from 'pg';
import { nameAhead, runInStages, type LedgerState, type Step } from '#licensing';
import type { HeadNow } from '../head.js';
import type { KeptState } from '../state/kept-state.js';
import type { Settled } from './batcher.js';
import { spendReads, type Allowance } from './ledger-command.js';

/** Bounds a batch's memory and its time. What comes after this many bytes of answers waits for the next batch. */
const MAX_BATCH_BYTES = 8 * 1024 * 1024;
/** A record that is read counts as this many. */
const BYTES_PER_READ = 80;

export interface Task {
  needs(state: LedgerState, nowMs: number): unknown;
  /** The part of them that even a warm cache lacks. */
  uncachedNeeds?(state: LedgerState): void;
  readonly allowance?: Allowance | undefined;
}

/**
 * What a batch of commands and a batch of questions share: the head and the first stage of records come in one round
 * trip, and then each task runs once. `start` gives the function that runs one, and says how large its answer is.
 */
export async function runBatch<Each extends Task, Result, Head extends HeadNow>(
  client: pg.ClientBase,
  kept: KeptState,
  tasks: readonly Each[],
  readHead: () => Promise<Head>,
  start: (state: LedgerState, head: Head) => Promise<(task: Each) => [result: Result, bytes: number]>,
): Promise<{ state: LedgerState; head: Head; settled: Settled<Result>[] }> {
  const stepsAt = (state: LedgerState, nowMs: number): (Step & { task: Each })[] =>
    tasks.map((task) => new TaskStep(task, state, nowMs));
  const { state, head } = await kept.open(client, readHead, (cached, isWarm) => {
    if (isWarm) cached.lacks(() => tasks.forEach((task) => task.uncachedNeeds?.(cached)));
    else nameAhead(cached, stepsAt(cached, Date.now()));
  });
  const run = await start(state, head);
  const settled: Settled<Result>[] = [];
  let batchBytes = 0;
  await runInStages(state, kept.source(client), stepsAt(state, head.nowMs), ({ task }) => {
    batchBytes += state.named * BYTES_PER_READ;
    try {
      spendReads(task.allowance, state.named);
      const [result, bytes] = run(task);
      batchBytes += bytes;
      settled.push({ result });
    } catch (error) {
      settled.push({ error });
    }
    return batchBytes <= MAX_BATCH_BYTES;
  });
  return { state, head, settled };
}

class TaskStep<Each extends Task> implements Step {
  constructor(
    readonly task: Each,
    private readonly state: LedgerState,
    private readonly nowMs: number,
  ) {}

  get mostReads(): number {
    return this.task.allowance?.readsLeft ?? Infinity;
  }

  readonly needs = (): unknown => this.mostReads >= 0 && this.task.needs(this.state, this.nowMs);
}
