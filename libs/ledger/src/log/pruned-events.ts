import { parseEventLine } from '#licensing';
import type { Queryable } from '../database.js';
import { LONG_LINE_BYTES, type LineMatch, type Range, type StoredLine } from './pages.js';

/** Where the events are that have left Postgres. It gives true lines, or throws. */
export interface PrunedEvents {
  /** The start of a range: at least one line, and no more than is cheap to hold. */
  read(db: Queryable, range: Range, segmentEvents: number): Promise<StoredLine[]>;
}

/** What `events-table.ts` asks of a line in SQL. */
export function matches(line: string, { types, holding, lacking }: LineMatch): boolean {
  return (
    (!types || types.some((type) => line.endsWith(`"${type}"}`))) &&
    (!holding || line.includes(holding)) &&
    (!lacking || !line.includes(lacking))
  );
}

export function without(stored: StoredLine, unneeded: readonly string[] | undefined): StoredLine {
  if (!unneeded || stored.line.length < LONG_LINE_BYTES) return stored;
  const event = parseEventLine(stored.line);
  const data = Object.fromEntries(Object.entries(event.data).filter(([field]) => !unneeded.includes(field)));
  return { position: stored.position, line: JSON.stringify({ ...event, data }) };
}
