import { fieldError, show, wrongType } from '../input-error.js';
import { durationMs, formatTime, isDuration, LAST_MS, normalizeDuration, normalizeTime } from './time.js';

/** A meter's `every` and `anchor` as numbers. Two cycles with the same numbers give the same periods. */
export interface Cycle {
  readonly length: number;
  readonly unit: 'ms' | 'months';
  readonly anchorMs: number;
  readonly offsetMs: number;
}

/** It includes its start, but not its end. */
export interface Period {
  readonly startMs: number;
  readonly endMs: number;
}

export const FOREVER = 'forever';
const DEFAULT_ANCHOR = '2001-01-01T00:00:00Z';
const CALENDAR = /^P(?!$)(?:(\d{1,20})Y)?(?:(\d{1,20})M)?$/;
const OFFSET = /([+-])(\d\d):?(\d\d)$/;
const LONGEST_YEARS = 1000;
const SECOND_MS = 1000;

/** The length of an interval in months, or undefined where it is a plain duration. */
export function monthsOf(interval: string): number | undefined {
  const match = CALENDAR.exec(interval);
  return match ? 12 * Number(match[1] ?? 0) + Number(match[2] ?? 0) : undefined;
}

export function normalizeInterval(value: unknown, field: string): string {
  if (typeof value !== 'string') throw wrongType(field, 'a duration as a string', value);
  const interval = value.trim().toUpperCase();
  if (isDuration(interval)) return aSecondOrMore(value, field);
  const months = monthsOf(interval);
  if (months === undefined || months === 0) {
    throw fieldError(field, `must be a duration like P30D, or whole years and months like P1M, not ${show(value)}`);
  }
  if (months > 12 * LONGEST_YEARS)
    throw fieldError(field, `is over the limit of ${LONGEST_YEARS} years`, 'limit_exceeded');
  return interval;
}

/** A lease's `term` or `max`. */
export function normalizeTerm(value: unknown, field: string): string {
  return typeof value === 'string' && value.trim().toLowerCase() === FOREVER ? FOREVER : aSecondOrMore(value, field);
}

export function termMs(term: string): number {
  return term === FOREVER ? Infinity : durationMs(term);
}

function aSecondOrMore(value: unknown, field: string): string {
  const duration = normalizeDuration(value, field);
  if (durationMs(duration) < SECOND_MS) throw fieldError(field, `must be at least a second, not ${show(value)}`);
  return duration;
}

/** Unlike other times, an anchor keeps its UTC offset: months are added on that calendar. */
export function normalizeAnchor(value: unknown, field: string): string {
  const utc = normalizeTime(value, field, 'start');
  const written = String(value).trim();
  const offsetMs = offsetMsOf(written);
  if (offsetMs === 0) return utc;
  const wall = formatTime(Math.min(Date.parse(utc) + offsetMs, LAST_MS));
  return wall.replace('Z', (OFFSET.exec(written)?.[0] ?? '').replace(OFFSET, '$1$2:$3'));
}

function offsetMsOf(time: string): number {
  const [, sign, hours = 0, minutes = 0] = OFFSET.exec(time) ?? [];
  const ms = (60 * Number(hours) + Number(minutes)) * 60_000;
  return sign === '-' ? 0 - ms : ms;
}

export function cycleOf(every: string, anchor = DEFAULT_ANCHOR): Cycle {
  const months = monthsOf(every);
  return {
    length: months ?? durationMs(every),
    unit: months === undefined ? 'ms' : 'months',
    anchorMs: Date.parse(anchor),
    offsetMs: offsetMsOf(anchor),
  };
}

export function periodAt({ length, unit, anchorMs, offsetMs }: Cycle, nowMs: number): Period {
  if (unit === 'ms') {
    const startMs = nowMs - ((((nowMs - anchorMs) % length) + length) % length);
    return { startMs, endMs: startMs + length };
  }
  const [anchor, now] = [new Date(anchorMs + offsetMs), new Date(nowMs + offsetMs)];
  const boundary = (index: number): number => addMonths(anchor, index * length) - offsetMs;
  const months = 12 * (now.getUTCFullYear() - anchor.getUTCFullYear()) + now.getUTCMonth() - anchor.getUTCMonth();
  let index = Math.floor(months / length);
  if (boundary(index) > nowMs) index--;
  return { startMs: boundary(index), endMs: boundary(index + 1) };
}

/** A day that the month lacks becomes its last. */
function addMonths(start: Date, months: number): number {
  const date = new Date(start);
  // Day 0 of the month after is the last day of the month wanted.
  date.setUTCMonth(start.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(start.getUTCDate(), date.getUTCDate()));
}
