import { fieldError, show, wrongType } from '../input-error.js';

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,30}))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/;
const DAY_MS = 86_400_000;
const FIRST_MS = Date.parse('0001-01-01T00:00:00Z');
export const LAST_MS = Date.parse('9999-12-31T23:59:59.999Z');

/** Which end of its UTC day a bare date stands for. */
export type DayEdge = 'start' | 'end';

function readTime(value: unknown, field: string, edge: DayEdge): { ms: number; subMs: boolean } {
  if (typeof value !== 'string') throw wrongType(field, 'a time as a string', value);
  const [, date, clock, seconds = '00', fraction = '', zone] = TIME.exec(value.trim().toUpperCase()) ?? [];
  if (date === undefined) {
    throw fieldError(field, `must be a time like 2027-01-31T18:00:00Z or a date like 2027-01-31, not ${show(value)}`);
  }
  if (clock !== undefined && zone === undefined) {
    throw fieldError(field, `needs a time zone: add Z or an offset like +01:00 to ${show(value)}`);
  }
  const wall = `${date}T${clock ?? '00:00'}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const ms = Date.parse(wall + (zone ?? 'Z').replace(/(\d\d)(\d\d)/, '$1:$2'));
  // Date rolls 30 February over into March, so see that the same date comes back.
  if (Number.isNaN(ms) || new Date(`${wall}Z`).toISOString() !== `${wall}Z`) {
    throw fieldError(field, `is not a date or time that exists: ${show(value)}`);
  }
  if (ms < FIRST_MS || ms > LAST_MS) throw fieldError(field, `must fall in the years 0001 to 9999: ${show(value)}`);
  return { ms: clock === undefined && edge === 'end' ? ms + DAY_MS : ms, subMs: /[1-9]/.test(fraction.slice(3)) };
}

/** Reads RFC 3339 with a zone, or a bare date. */
export function parseTimeMs(value: unknown, field: string, edge: DayEdge = 'start'): number {
  return Math.min(readTime(value, field, edge).ms, LAST_MS);
}

/** The time of a `from` or `until`. Clocks tick in milliseconds, so rounding up changes no comparison. */
export function normalizeTime(value: unknown, field: string, edge: DayEdge): string {
  const { ms, subMs } = readTime(value, field, edge);
  return formatTime(Math.min(subMs ? ms + 1 : ms, LAST_MS));
}

export function formatTime(ms: number): string {
  return new Date(ms).toISOString().replace('.000Z', 'Z');
}

const DURATION = /^P(?!$)(?:(\d+)W)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d{1,3})?)S)?)?$/;
const DURATION_UNITS = [
  ['week', 7 * DAY_MS],
  ['day', DAY_MS],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;
const LONGEST_DAYS = 365_000;
const LONGEST_TEXT = 64;

function durationParts(duration: string): { amount: number; unit: string; unitMs: number }[] {
  const match = DURATION.exec(duration) ?? [];
  return DURATION_UNITS.map(([unit, unitMs], index) => ({ amount: Number(match[index + 1] ?? 0), unit, unitMs }));
}

/** The length of a duration that `normalizeDuration` accepted. */
export function durationMs(duration: string): number {
  return durationParts(duration).reduce((sum, { amount, unitMs }) => sum + Math.round(amount * unitMs), 0);
}

export function describeDuration(duration: string): string {
  const parts = durationParts(duration).filter(({ amount }) => amount > 0);
  return parts.map(({ amount, unit }) => `${amount} ${unit}${amount === 1 ? '' : 's'}`).join(' ') || '0 seconds';
}

export function isDuration(text: string): boolean {
  return text.length <= LONGEST_TEXT && DURATION.test(text);
}

export function normalizeDuration(value: unknown, field: string): string {
  if (typeof value !== 'string') throw wrongType(field, 'a duration as a string', value);
  const duration = value.trim().toUpperCase();
  if (!isDuration(duration)) {
    const hint = /^P[^T]*[YM]/.test(duration) ? '; months and years vary in length, so give days' : '';
    throw fieldError(field, `must be an ISO 8601 duration like PT48H or P30D, not ${show(value)}${hint}`);
  }
  if (durationMs(duration) > LONGEST_DAYS * DAY_MS) {
    throw fieldError(field, `is over the limit of ${LONGEST_DAYS} days`, 'limit_exceeded');
  }
  return duration;
}
