import { Worker } from 'node:worker_threads';
import { DatabaseUnavailable, LedgerUnavailable } from '#ledger';
import type { RowPage, RowsWanted } from './sections.js';

const MOST_WAITING = 50;
const IDLE_MS = 300_000;

export interface ThreadOptions {
  readonly databaseUrl: string;
  readonly timeoutMs: number;
}

export type Question = { id: number; wanted: RowsWanted };
export type Answer = { id: number; page: RowPage } | { id: number; failure: string; isUnavailable: boolean };

/** Counts off the event loop that grants licenses. The thread starts when it is needed, and ends when it is idle. */
export class CountingThread {
  private worker?: Worker;
  private idle?: NodeJS.Timeout;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();

  constructor(private readonly options: ThreadOptions) {}

  async page(wanted: RowsWanted): Promise<RowPage> {
    if (this.waiting.size >= MOST_WAITING) {
      throw new LedgerUnavailable('overloaded', 'Too many statements are being worked out. Try again shortly.');
    }
    clearTimeout(this.idle);
    const id = ++this.lastId;
    (this.worker ??= this.start()).postMessage({ id, wanted } satisfies Question);
    const answer = await new Promise<Answer>((resolve) => this.waiting.set(id, resolve));
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.idle = setTimeout(() => void this.close(), IDLE_MS).unref();
    if ('page' in answer) return answer.page;
    throw answer.isUnavailable ? new DatabaseUnavailable(answer.failure) : new Error(answer.failure);
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.end('The service is shutting down.', true);
    await worker?.terminate();
  }

  private start(): Worker {
    return new Worker(new URL('./thread-main.js', import.meta.url), { workerData: this.options })
      .on('message', (answer: Answer) => this.waiting.get(answer.id)?.(answer))
      .on('error', (error) => this.end(String(error), false));
  }

  private end(failure: string, isUnavailable: boolean): void {
    this.worker = undefined;
    for (const [id, resolve] of this.waiting) resolve({ id, failure, isUnavailable });
  }
}
