import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Lets any number of callers share runs of `work`, one at a time and `pauseMs` apart. Each gets a run that began after
 * its call, since one that is under way may be older than what the caller has seen.
 */
export function inRounds(work: () => Promise<void>, pauseMs = 0): () => Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () =>
    (next ??= last.then(() => {
      const round = work();
      next = undefined;
      last = round.catch(() => undefined).then(() => (pauseMs > 0 ? sleep(pauseMs) : undefined));
      return round;
    }));
}
