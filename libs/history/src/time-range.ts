import { fieldError, parseTimeMs } from '#accpl';

export interface TimeRange {
  /** Inclusive. */
  fromMs?: number | undefined;
  /** Exclusive. */
  toMs?: number | undefined;
}

export const DAY_MS = 86_400_000;

export function timeRangeOf({ from, to }: { from?: string; to?: string }): TimeRange {
  const [fromMs, toMs] = [boundMs(from, 'from', 0), boundMs(to, 'to', DAY_MS)];
  // A bare date ends at the next midnight, so the day before `from` would pass for an empty period.
  const isReversed = toMs === fromMs ? boundMs(to, 'to', 0) !== toMs : Number(toMs) < Number(fromMs);
  if (isReversed) throw fieldError('to', 'is before from');
  return { fromMs, toMs };
}

function boundMs(text: string | undefined, field: string, intoDayMs: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return parseTimeMs(`${text}T00:00:00Z`, field) + intoDayMs;
  // A query string turns the unescaped + of a zone into a space.
  return parseTimeMs(text.replace(/(:\d\d(?:\.\d+)?) (\d\d:\d\d)$/, '$1+$2'), field);
}
