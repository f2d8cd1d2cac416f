import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `attempt` neither throws nor returns false or null, and gives its result. At the deadline, throws its last error. */
export async function eventually<T>(
  attempt: () => T | Promise<T>,
  timeoutMs = 30_000,
): Promise<Exclude<T, false | null>> {
  const deadlineMs = Date.now() + timeoutMs;
  for (let pauseMs = 20; ; pauseMs = Math.min(pauseMs * 1.5, 200)) {
    try {
      const result = await attempt();
      if (result !== false && result !== null) return result as Exclude<T, false | null>;
      throw new Error(`Still ${String(result)} after ${timeoutMs} ms: ${attempt.toString()}`);
    } catch (error) {
      if (Date.now() > deadlineMs) throw error;
    }
    await sleep(pauseMs);
  }
}
