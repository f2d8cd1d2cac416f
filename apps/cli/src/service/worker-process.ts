import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Logger } from '#ledger/settings';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
/** A job that is cut off is finished later, by whichever worker runs next. */
const STOP_WAIT_MS = 10_000;

/** The workers of `accpl serve`, in a child process so that they stay off the API's event loop. */
export class WorkerProcess {
  private child: ChildProcess | undefined;
  private restartTimer: NodeJS.Timeout | undefined;
  private pauseMs = FIRST_PAUSE_MS;
  private isClosed = false;

  constructor(
    private readonly databaseUrl: string,
    private readonly logger: Logger,
  ) {
    this.start();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.restartTimer);
    const { child } = this;
    if (!child) return;
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_WAIT_MS);
    child.kill('SIGTERM');
    await once(child, 'close');
    clearTimeout(timer);
  }

  private start(): void {
    const startedMs = performance.now();
    const env = {
      ...process.env,
      DATABASE_URL: this.databaseUrl,
      ACCPL_ADMIN_KEY: undefined,
      npm_lifecycle_script: undefined,
    };
    const child = fork(new URL('worker-main.js', import.meta.url), { env });
    this.child = child;
    this.logger.info({ workerPid: child.pid }, 'started the worker process');
    child.on('error', (error) => this.logger.error({ err: error }, 'the worker process failed'));
    child.once('close', (status, signal) => {
      this.child = undefined;
      if (this.isClosed) return;
      if (performance.now() - startedMs > LONGEST_PAUSE_MS) this.pauseMs = FIRST_PAUSE_MS;
      // Ctrl-C reaches both processes, so a clean exit is no news.
      if (status !== 0) this.logger.error({ status, signal }, 'the worker process ended, and will be started again');
      this.restartTimer = setTimeout(() => this.start(), this.pauseMs);
      this.pauseMs = Math.min(this.pauseMs * 2, LONGEST_PAUSE_MS);
    });
  }
}
