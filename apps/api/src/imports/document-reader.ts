import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Injectable } from '@nestjs/common';
import { Problem } from '../http/problem.js';
import { Runtime } from '../runtime.js';
import type { Outcome, Readers, Task } from './document-thread.js';

const MAX_WAITING = 100;
const HEAP_MB = 512;
const IDLE_MS = 10_000;

/** Reads users' documents on a thread of their own, one at a time, so that none holds up a license. */
@Injectable()
export class DocumentReader {
  private thread?: Worker;
  private idleTimer?: NodeJS.Timeout;
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly runtime: Runtime) {}

  async read<Format extends keyof Readers>(
    format: Format,
    ...input: Parameters<Readers[Format]>
  ): Promise<Awaited<ReturnType<Readers[Format]>>> {
    if (this.waiting >= MAX_WAITING) throw busy();
    this.waiting++;
    const deadline = AbortSignal.timeout(this.runtime.settings.requestTimeoutMs);
    const turn = this.last.then(() => this.run({ format, input }, deadline)).finally(() => this.waiting--);
    this.last = turn.then(ignore, ignore);
    const outcome = await turn;
    if ('result' in outcome) return outcome.result as Awaited<ReturnType<Readers[Format]>>;
    const { code, message, ...extra } = outcome.refusal;
    throw new Problem(400, code, message, extra);
  }

  private async run(task: Task, deadline: AbortSignal): Promise<Outcome> {
    if (deadline.aborted) throw busy();
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.start());
    try {
      thread.postMessage(task);
      const [outcome] = (await once(thread, 'message', { signal: deadline })) as [Outcome];
      this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
      return outcome;
    } catch (error) {
      this.stop();
      if (deadline.aborted) throw busy();
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Problem(400, 'limit_exceeded', `The document takes over ${HEAP_MB} MB to read. Split it.`);
    }
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
    const thread = new Worker(new URL('document-thread.js', import.meta.url), { resourceLimits, execArgv: [] });
    // A task hears of a failure by itself. One between tasks must not end the process.
    thread.on('error', () => this.thread === thread && this.stop()).unref();
    return thread;
  }

  private stop(): void {
    void this.thread?.terminate();
    this.thread = undefined;
  }
}

function ignore(): void {}

function busy(): Problem {
  return new Problem(503, 'overloaded', 'The document could not be read in time. Try again, or split it.');
}
