import { show } from '#accpl';
import { Question } from './answers.js';

const DAY_MS = 86_400_000;
const MOST_DAYS_KEPT = 20_000;
const OFFSET = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d)(?::(\d\d))?)?)$/i;

/** Of `Z`, `UTC`, `+01`, `-0500` or `GMT+5:30`. */
export function offsetMsOf(zone: string): number | undefined {
  const [matched, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(zone) ?? [];
  if (matched === undefined) return undefined;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/**
 * Gives a zone's offset at a time on its clocks, which is passed as though it were UTC. In the hour that a change of
 * the clocks skips or repeats, the offset is the one before the change.
 */
export function offsetsOf(zone: string): (wallMs: number) => number {
  const fixed = offsetMsOf(zone);
  if (fixed !== undefined) return () => fixed;
  const format = formatOf(zone);
  const offsetAt = (ms: number): number => offsetMsOf(format.format(ms).split(' ').at(-1) ?? '') ?? NaN;
  // Intl takes longer than all the rest of a row.
  const byDay = new Map<number, number>();
  function offsetOnDay(day: number): number {
    if (byDay.size > MOST_DAYS_KEPT) byDay.clear();
    const offset = byDay.get(day) ?? offsetAt(day * DAY_MS);
    byDay.set(day, offset);
    return offset;
  }
  return (wallMs) => {
    const day = Math.floor(wallMs / DAY_MS);
    const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
    if (before === after) return before;
    return [before, after].find((offset) => offsetAt(wallMs - offset) === offset) ?? before;
  };
}

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const unknown = new Question('timeZone', `${show(timeZone)} is no time zone like Europe/Berlin, UTC or +01:00`);
  // Intl knows abbreviations too, but its BST is in Bangladesh.
  if (!timeZone.includes('/')) throw unknown;
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw unknown;
  }
}
