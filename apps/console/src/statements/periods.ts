import type { Schemas } from '../service/types.js';

const DAY_MS = 86_400_000;
const MOST_DAILY_BARS = 92;

/** Whole UTC days, both included, so that a statement is the same for whoever reads it. */
export interface Period {
  readonly from: string;
  readonly to: string;
}

const dateOf = (timeMs: number): string => new Date(timeMs).toISOString().slice(0, 10);

export function usualPeriods(now = new Date()): Record<'30 days' | 'This month' | 'Last month', Period> {
  const monthStartMs = (later: number): number => Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + later);
  const month = (later: number): Period => ({
    from: dateOf(monthStartMs(later)),
    to: dateOf(monthStartMs(later + 1) - DAY_MS),
  });
  return {
    '30 days': { from: dateOf(now.getTime() - 29 * DAY_MS), to: dateOf(now.getTime()) },
    'This month': month(0),
    'Last month': month(-1),
  };
}

/** Why it is no period, if it is none. A link can hold any text, and a date field takes `27` as the year 0027. */
export function complaintAbout({ from, to }: Period): string | undefined {
  const isDay = (text: string): boolean => Date.parse(text) >= 0 && dateOf(Date.parse(text)) === text;
  if (!isDay(from)) return '“First day” must be a day from 1970 on, with a year of four digits.';
  if (!isDay(to)) return '“Last day” must be a day from 1970 on, with a year of four digits.';
  return to < from ? '“Last day” must not be before “First day”.' : undefined;
}

/** An issued statement's period, by its first and last day where it is of whole days. */
export function periodWords({ from, to }: Schemas['Statement']): string {
  const [fromMs, toMs] = [Date.parse(from), Date.parse(to)];
  return fromMs % DAY_MS === 0 && toMs % DAY_MS === 0
    ? `${dateOf(fromMs)} to ${dateOf(toMs - DAY_MS)}`
    : `${from} until ${to}`;
}

export function stepOf({ from, to }: Period): 'day' | 'month' {
  return Date.parse(to) - Date.parse(from) < MOST_DAILY_BARS * DAY_MS ? 'day' : 'month';
}

interface Bar {
  label: string;
  granted: number;
  refunded: number;
}

/** A bar for each day of the period, or for each month from the first with a use to the last. */
export function barsOf(items: readonly Schemas['UsageItem'][], period: Period): Bar[] {
  const step = stepOf(period);
  const byStart = new Map(items.map((item) => [Date.parse(String(item.key[step])), item]));
  const starts = [...byStart.keys()];
  const [firstMs, lastMs] =
    step === 'day' ? [period.from, period.to].map((time) => Date.parse(time.slice(0, 10))) : [starts[0], starts.at(-1)];
  if (firstMs === undefined || lastMs === undefined) return [];

  const detail = step === 'day' ? ({ day: 'numeric' } as const) : ({ year: 'numeric' } as const);
  const format = new Intl.DateTimeFormat(undefined, { month: 'short', ...detail, timeZone: 'UTC' });
  const bars: Bar[] = [];
  for (const at = new Date(firstMs); at.getTime() <= lastMs;) {
    const { granted = 0, refunded = 0 } = byStart.get(at.getTime()) ?? {};
    bars.push({ label: format.format(at), granted, refunded });
    if (step === 'day') at.setUTCDate(at.getUTCDate() + 1);
    else at.setUTCMonth(at.getUTCMonth() + 1);
  }
  return bars;
}
