import { lineError } from './records.js';

export interface Lined<Row> {
  readonly row: Row;
  readonly line: number;
}

export interface RowIdentity<Row> {
  /** What no two rows may differ on. */
  readonly keyOf: (row: Row) => string;
  readonly describe: (row: Row) => string;
}

/** 53 bits of two multiplicative hashes. A million of these take 8 MB, where the keys would take ten times that. */
export function hashOf(key: string): number {
  let [high, low] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < key.length; at++) {
    high = Math.imul(high ^ key.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ (low >>> 15) ^ key.charCodeAt(at), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/**
 * The lines that repeat an earlier row exactly. One that differs from it is refused, since either could be meant.
 * The hashes only say which rows to compare, so most files are not read again.
 */
export function repeatedLines<Row>(
  hashes: readonly number[],
  rows: Iterable<Lined<Row>>,
  { keyOf, describe }: RowIdentity<Row>,
): Set<number> {
  const repeats = new Set<number>();
  const sorted = Float64Array.from(hashes).sort();
  const suspects = new Set(sorted.filter((hash, at) => hash === sorted[at + 1]));
  if (suspects.size === 0) return repeats;
  const firsts = new Map<string, Lined<Row>>();
  for (const { row, line } of rows) {
    const key = keyOf(row);
    if (!suspects.has(hashOf(key))) continue;
    const first = firsts.get(key);
    if (!first) firsts.set(key, { row, line });
    else if (JSON.stringify(first.row) === JSON.stringify(row)) repeats.add(line);
    else throw lineError(line, `${describe(row)} is on line ${first.line} too, with other values`, 'duplicate_row');
  }
  return repeats;
}
