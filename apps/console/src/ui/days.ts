export type Edge = 'start' | 'end';

/** The reader's zone. A day is in this one, or in UTC as a file's or the API's bare date is. */
export const LOCAL_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** For a date field, which would otherwise take the year 27 as it is typed, and years of six digits. */
export const DAY_RANGE = { min: '1900-01-01', max: '9999-12-31' };

/** The service's end of 9999-12-31, which has no day after it. */
const LAST_TIME = '9999-12-31T23:59:59.999Z';
const dayFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

/** The first moment of a day in the reader's zone. What is not a date goes on unchanged, for the service to name. */
export function startOfDay(date: string | undefined, daysLater = 0): string | undefined {
  // From noon, since a change of the clocks can skip a midnight.
  const day = new Date(`${date}T12:00`);
  if (date === undefined || Number.isNaN(day.getTime())) return date;
  day.setDate(day.getDate() + daysLater);
  day.setHours(0);
  return day.getFullYear() > 9999 ? LAST_TIME : day.toISOString();
}

/** The first or the last day of a span, as a date field holds it. An end is the first moment after the span. */
export function dayOf(time: string, edge: Edge, zone: string): string {
  const timeMs = Date.parse(time) - (edge === 'end' ? 1 : 0);
  const offsetMs = zone === 'UTC' ? 0 : new Date(timeMs).getTimezoneOffset() * 60_000;
  return new Date(timeMs - offsetMs).toISOString().slice(0, 10);
}

/** The zone in which one day ends and the next starts at this time, if it is the reader's or UTC. */
export function zoneOfEdge(time: string): string | undefined {
  if (time === LAST_TIME) return 'UTC';
  return [LOCAL_ZONE, 'UTC'].find((zone) => dayOf(time, 'start', zone) !== dayOf(time, 'end', zone));
}

export function formatDay(date: string): string {
  return dayFormat.format(new Date(date));
}
