import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';

type Reply<Output, Note> = { id: number; output: Output } | { id: number; error: Error } | { note: Note };

export interface ThreadOptions<Note> extends WorkerOptions {
  /** How long it stays with nothing to do. */
  readonly idleMs: number;
  readonly onNote?: (note: Note) => void;
}

/** Runs what a module `serve`s, off the event loop. It starts when it is needed, and again after it has ended. */
export class Thread<Input, Output, Note = never> {
  private worker?: Worker;
  private idle?: NodeJS.Timeout;
  private lastId = 0;
  private readonly calls = new Map<number, { resolve(output: Output): void; reject(error: Error): void }>();

  constructor(
    private readonly module: URL,
    private readonly options: ThreadOptions<Note>,
  ) {}

  /** The caller bounds how many are under way. An error arrives with its message and stack, but not its class or fields. */
  async run(input: Input): Promise<Output> {
    clearTimeout(this.idle);
    const id = ++this.lastId;
    try {
      (this.worker ??= this.start()).ref();
      this.worker.postMessage({ id, input });
      return await new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
    } finally {
      this.calls.delete(id);
      if (this.calls.size === 0) this.rest();
    }
  }

  /** Whatever is under way fails with `reason`. */
  async stop(reason = new Error('The thread was stopped.')): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    for (const call of this.calls.values()) call.reject(reason);
    await worker?.terminate();
  }

  private rest(): void {
    clearTimeout(this.idle);
    this.worker?.unref();
    this.idle = setTimeout(() => void this.stop(), this.options.idleMs).unref();
  }

  private start(): Worker {
    const worker = new Worker(this.module, this.options);
    const end = (reason: Error): void => void (this.worker === worker && this.stop(reason));
    return worker
      .on('error', end)
      .on('exit', (code) => end(new Error(`The thread exited with ${code}.`)))
      .on('message', (reply: Reply<Output, Note>) => {
        if ('note' in reply) this.options.onNote?.(reply.note);
        else if ('error' in reply) this.calls.get(reply.id)?.reject(reply.error);
        else this.calls.get(reply.id)?.resolve(reply.output);
      });
  }
}

/** The other end of a `Thread`. `note` tells its owner something before the answer. */
export function serve<Input, Output, Note = never>(
  work: (input: Input, note: (note: Note) => void) => Promise<Output>,
): void {
  const send = (reply: Reply<Output, Note>): void => parentPort?.postMessage(reply);
  parentPort?.on('message', ({ id, input }: { id: number; input: Input }) => {
    work(input, (note) => send({ note })).then(
      (output) => send({ id, output }),
      (error: Error) => send({ id, error }),
    );
  });
}
