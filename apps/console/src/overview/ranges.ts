import type { Stats } from '../service/types.js';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;

export interface Range {
  readonly name: string;
  readonly ms: number;
  /** Wide enough that the bars stay legible on a phone. */
  readonly barMs: number;
  readonly labelStyle: Intl.DateTimeFormatOptions;
}

export const DEFAULT_RANGE: Range = { name: 'day', ms: DAY_MS, barMs: HOUR_MS, labelStyle: { timeStyle: 'short' } };

export const RANGES: readonly Range[] = [
  { name: 'hour', ms: HOUR_MS, barMs: 2 * MINUTE_MS, labelStyle: { timeStyle: 'short' } },
  DEFAULT_RANGE,
  { name: 'week', ms: 7 * DAY_MS, barMs: 6 * HOUR_MS, labelStyle: { weekday: 'short', hour: 'numeric' } },
  // These bars are UTC days, and would get the wrong date in a zone behind UTC.
  { name: 'month', ms: 30 * DAY_MS, barMs: DAY_MS, labelStyle: { month: 'short', day: 'numeric', timeZone: 'UTC' } },
];

interface Bar {
  label: string;
  granted: number;
  refused: number;
}

/** Adds the service's finer buckets up into the range's bars. */
export function barsOf(buckets: Stats['buckets'], { barMs, labelStyle }: Range): Bar[] {
  const format = new Intl.DateTimeFormat(undefined, labelStyle);
  const bars = new Map<number, Bar>();
  for (const { time, granted, refused } of buckets) {
    const startMs = Math.floor(Date.parse(time) / barMs) * barMs;
    const bar = bars.get(startMs) ?? { label: format.format(startMs), granted: 0, refused: 0 };
    bars.set(startMs, { ...bar, granted: bar.granted + granted, refused: bar.refused + refused });
  }
  return [...bars.values()];
}
