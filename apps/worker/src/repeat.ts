import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';

export interface Loop {
  stop(): Promise<void>;
}

/**
 * Runs a step until stopped: at once again while it says that there is more to do, else after the interval. A failure
 * is retried, and logged once however long it lasts.
 */
export function repeat(name: string, intervalMs: number, logger: Logger, step: () => Promise<boolean>): Loop {
  const stopping = new AbortController();
  const run = async (): Promise<void> => {
    let lastFailure: string | undefined;
    while (!stopping.signal.aborted) {
      let more = false;
      try {
        more = await step();
        if (lastFailure !== undefined) logger.info(`${name} has recovered`);
        lastFailure = undefined;
      } catch (error) {
        if (String(error) !== lastFailure) logger.error({ err: error }, `${name} failed, and will be retried`);
        lastFailure = String(error);
      }
      if (!more) await sleep(intervalMs, undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  };
  const running = run();
  return {
    async stop() {
      stopping.abort();
      await running;
    },
  };
}
