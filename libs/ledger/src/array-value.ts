export type Cell = string | number | boolean | null;

const OTHER_ESCAPE = /\\[^"\\]/;

/**
 * A value to bind to an array parameter. pg writes arrays cell by cell, several times slower than JSON.stringify, whose
 * text Postgres reads alike as long as it escapes nothing but quotes and backslashes.
 */
export function arrayValue(cells: readonly Cell[]): string | readonly Cell[] {
  const json = JSON.stringify(cells);
  return OTHER_ESCAPE.test(json) ? cells : `{${json.slice(1, -1)}}`;
}
