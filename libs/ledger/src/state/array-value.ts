export type Cell = string | number | boolean | null;

const ESCAPE = /\\./g;
const OTHER_ESCAPE = /\\[^"\\]/;
const WHITE_SPACE: Readonly<Record<string, string>> = { '\\t': '\t', '\\n': '\n' };

/**
 * A value to bind to an array parameter. pg writes arrays cell by cell, several times slower than JSON.stringify, whose
 * text Postgres reads alike as long as it escapes nothing but quotes and backslashes.
 */
export function arrayValue(cells: readonly Cell[]): string | readonly Cell[] {
  let json = JSON.stringify(cells);
  if (OTHER_ESCAPE.test(json)) json = json.replace(ESCAPE, (escape) => WHITE_SPACE[escape] ?? escape);
  return OTHER_ESCAPE.test(json) ? cells : `{${json.slice(1, -1)}}`;
}
