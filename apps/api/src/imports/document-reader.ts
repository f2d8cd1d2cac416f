import { Injectable } from '@nestjs/common';
import { Thread } from '#ledger/threads';
import type { ProblemCode } from '../http/problem-codes.js';
import { Problem } from '../http/problem.js';
import { Runtime } from '../runtime.js';
import type { Outcome, Readers, Task } from './document-thread.js';

const MAX_WAITING = 100;
const HEAP_MB = 512;
const IDLE_MS = 10_000;

/** Reads users' documents on a thread of their own, one at a time, so that none holds up a license. */
@Injectable()
export class DocumentReader {
  private readonly thread = new Thread<Task, Outcome>(new URL('document-thread.js', import.meta.url), {
    idleMs: IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    execArgv: [],
  });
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
    throw new Problem(code as ProblemCode, message, extra, 400);
  }

  private async run(task: Task, deadline: AbortSignal): Promise<Outcome> {
    if (deadline.aborted) throw busy();
    const giveUp = (): void => void this.thread.stop(busy());
    deadline.addEventListener('abort', giveUp);
    try {
      return await this.thread.run(task);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Problem('limit_exceeded', `The document takes over ${HEAP_MB} MB to read. Split it.`);
    } finally {
      deadline.removeEventListener('abort', giveUp);
    }
  }
}

function ignore(): void {}

function busy(): Problem {
  return new Problem('overloaded', 'The document could not be read in time. Try again, or split it.');
}
