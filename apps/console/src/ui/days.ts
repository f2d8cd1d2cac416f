/** The first moment of a day in the reader's zone. What is not a date goes on unchanged, for the service to name. */
export function startOfDay(date: string | undefined, daysLater = 0): string | undefined {
  const day = new Date(`${date}T00:00`);
  if (date === undefined || Number.isNaN(day.getTime())) return date;
  day.setDate(day.getDate() + daysLater);
  return day.toISOString();
}

/** The day of a moment in the reader's zone, as a date field holds it. */
export function dayOf(timeMs: number): string {
  return new Date(timeMs - new Date(timeMs).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
