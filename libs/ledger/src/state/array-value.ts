export type Cell = string | number | boolean | null;

const OTHER_ESCAPE = /\\[^"\\]/;
const SPECIAL = /["\\]/;

/**
 * A value to bind to an array parameter. pg writes arrays several times slower than JSON.stringify, whose text Postgres
 * reads alike as long as it escapes nothing but quotes and backslashes.
 */
export function arrayValue(cells: readonly Cell[]): string {
  const json = JSON.stringify(cells);
  return `{${OTHER_ESCAPE.test(json) ? cells.map(element).join() : json.slice(1, -1)}}`;
}

function element(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell);
  return `"${SPECIAL.test(cell) ? cell.replaceAll('\\', '\\\\').replaceAll('"', '\\"') : cell}"`;
}
