const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 600_000;
const DAY_MS = 86_400_000;
export const PAUSE_AFTER_MS = 3 * DAY_MS;

export interface Failure {
  /** One of a few words, so that it can label a metric. */
  readonly code: string;
  readonly detail: string;
  readonly retryAfterMs?: number | undefined;
}

export const GONE = 'http_410';

/** `jitter`, from 0 to 1, keeps endpoints that failed together from coming back together. */
export function retryDelayMs(earlierFailures: number, { retryAfterMs = 0 }: Failure, jitter: number): number {
  const backOffMs = Math.min(FIRST_PAUSE_MS * 2 ** earlierFailures, LONGEST_PAUSE_MS) * (1 + jitter / 4);
  return Math.ceil(Math.max(backOffMs, Math.min(retryAfterMs, DAY_MS)));
}

/** The header is a number of seconds or an HTTP date, which is in UTC even in the form that names no zone. */
export function parseRetryAfterMs(header: string | undefined, nowMs: number): number | undefined {
  if (header === undefined) return undefined;
  const date = /(?:GMT|UTC|Z|[+-]\d\d:?\d\d)$/.test(header) ? header : `${header} GMT`;
  const waitMs = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(date) - nowMs;
  return waitMs > 0 ? waitMs : undefined;
}
