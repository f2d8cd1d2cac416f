import { type Constraint, formatTime, parseTimeMs } from '#accpl';
import { invalid, quote } from './report.js';

const DAY_MS = 86_400_000;
const LAST_MS = Date.parse('9999-12-31T23:59:59.999Z');
const TIME = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?:(:\d\d)(?:\.(\d+))?)?)?(Z|[+-]\d\d:\d\d)?$/;
const OFFSET = /^(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;

export function checkTimeZone(timeZone: string): void {
  if (OFFSET.test(timeZone)) return;
  try {
    offsetMsAt(0, timeZone);
  } catch {
    throw invalid(`--time-zone ${quote(timeZone)} is not a zone such as UTC, Europe/Paris or +01:00`);
  }
}

/** `dateTime <operator> <text>` as bounds on a clock that ticks in milliseconds. */
export function timeConstraints(operator: string, text: string, timeZone: string | undefined): Constraint[] {
  const { startMs, endMs } = spanOf(text, timeZone);
  const bound = (type: 'from' | 'until', timeMs: number): Constraint => ({
    type,
    time: formatTime(Math.min(timeMs, LAST_MS)),
  });
  switch (operator) {
    case 'lt':
      return [bound('until', startMs)];
    case 'lteq':
      return [bound('until', endMs)];
    case 'gteq':
      return [bound('from', startMs)];
    case 'gt':
      if (endMs > LAST_MS) throw invalid(`no time is after ${quote(text)}`);
      return [bound('from', endMs)];
    case 'eq':
      return [bound('from', startMs), bound('until', endMs)];
    default:
      throw invalid(`dateTime takes lt, lteq, gt, gteq or eq, not ${operator}`);
  }
}

/** The first millisecond that is not before the value, and the first that is after it. */
function spanOf(text: string, timeZone: string | undefined): { startMs: number; endMs: number } {
  const [, date, minutes, seconds = ':00', fraction = '', zone] = TIME.exec(text) ?? [];
  if (date === undefined) throw invalid(`${quote(text)} is not a date or time such as 2027-01-31T12:00:00Z`);
  if (minutes === undefined) {
    const startMs = parseTimeMs(`${date}T00:00:00${zone ?? 'Z'}`, 'dateTime');
    return { startMs, endMs: startMs + DAY_MS };
  }
  const chosenZone = zone ?? timeZone;
  if (chosenZone === undefined) throw invalid(`the time ${quote(text)} has no zone; give one with --time-zone`);
  const wholeMs = instantMs(`${date}T${minutes}${seconds}`, chosenZone) + Number(fraction.slice(0, 3).padEnd(3, '0'));
  return { startMs: wholeMs + (/[1-9]/.test(fraction.slice(3)) ? 1 : 0), endMs: wholeMs + 1 };
}

function instantMs(localTime: string, zone: string): number {
  if (OFFSET.test(zone)) return parseTimeMs(localTime + zone, 'dateTime');
  const wallMs = parseTimeMs(`${localTime}Z`, 'dateTime');
  const offsets = new Set([offsetMsAt(wallMs - DAY_MS, zone), offsetMsAt(wallMs + DAY_MS, zone)]);
  const [offsetMs, other] = [...offsets].filter((candidate) => offsetMsAt(wallMs - candidate, zone) === candidate);
  if (offsetMs === undefined || other !== undefined) {
    throw invalid(`the clocks in ${zone} skip or repeat ${localTime}; give --time-zone as an offset such as +01:00`);
  }
  return wallMs - offsetMs;
}

let lastFormat: { timeZone: string; format: Intl.DateTimeFormat } | undefined;

function offsetMsAt(timeMs: number, timeZone: string): number {
  if (lastFormat?.timeZone !== timeZone) {
    lastFormat = { timeZone, format: new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }) };
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(lastFormat.format.format(timeMs)) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
