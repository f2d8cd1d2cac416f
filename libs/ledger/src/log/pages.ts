import { parseEventLine, type EventType, type LedgerEvent } from '#licensing';

export const PAGE_LINES = 2000;
export const PAGE_BYTES = 16 * 1024 * 1024;
export const LONG_LINE_BYTES = 8192;

export interface StoredLine {
  readonly position: number;
  readonly line: string;
}

export interface Range {
  readonly after: number;
  readonly through: number;
}

export interface LinePage {
  readonly lines: StoredLine[];
  /** The next page starts after this position. */
  readonly through: number;
}

export interface LinesAt {
  readonly lines: StoredLine[];
  readonly unread: Set<number>;
}

/** The lines of which all that is given is true. */
export interface LineMatch {
  readonly types?: readonly EventType[];
  readonly holding?: string;
  readonly lacking?: string;
}

export interface PageOptions {
  /** Lines that fit none of these are dropped, unsent and unparsed. */
  readonly only?: readonly LineMatch[] | undefined;
  readonly limit?: number;
  /** One event can be larger, so a page ends with the line that passes this. */
  readonly bytes?: number;
  /** Fields of `data` that a long line may come without. It is then no longer the line that was hashed. */
  readonly unneeded?: readonly string[];
}

export function eventsOf({ lines }: { lines: readonly StoredLine[] }): LedgerEvent[] {
  return lines.map(({ line }) => parseEventLine(line));
}

export function bytesOf({ lines }: { lines: readonly StoredLine[] }): number {
  return lines.reduce((sum, { line }) => sum + line.length, 0);
}
