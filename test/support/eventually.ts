import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `attempt` neither throws nor returns false, and gives its result. At the deadline, throws its last error. */
export async function eventually<T>(attempt: () => T | Promise<T>, timeoutMs = 30_000): Promise<Exclude<T, false>> {
  const deadlineMs = Date.now() + timeoutMs;
  for (let pauseMs = 20; ; pauseMs = Math.min(pauseMs * 1.5, 200)) {
    try {
      const result = await attempt();
      if (result !== false) return result as Exclude<T, false>;
      throw new Error(`Still false after ${timeoutMs} ms: ${attempt.toString()}`);
    } catch (error) {
      if (Date.now() > deadlineMs) throw error;
    }
    await sleep(pauseMs);
  }
}
