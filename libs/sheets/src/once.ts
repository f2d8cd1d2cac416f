import { InputError } from '#accpl';

/** Passes each key's first row. An exact repeat is dropped, and one that differs is refused: either could be meant. */
export function once<Row>(
  keyOf: (row: Row) => string,
  describe: (row: Row) => string,
): (row: Row, line: number) => Row | undefined {
  const seen = new Map<string, { row: Row; line: number }>();
  return (row, line) => {
    const key = keyOf(row);
    const first = seen.get(key);
    if (first === undefined) {
      seen.set(key, { row, line });
      return row;
    }
    if (JSON.stringify(first.row) === JSON.stringify(row)) return undefined;
    throw new InputError('duplicate_row', `${describe(row)} is on line ${first.line} too, with other values`);
  };
}
