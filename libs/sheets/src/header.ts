import { cellsOf } from './records.js';

export interface Columns<Name extends string> {
  readonly required: readonly Name[];
  readonly optional: readonly Name[];
  /** Other headings, in lower case and with letters alone. */
  readonly aliases?: ReadonlyMap<string, Name>;
}

export interface Header<Name extends string> {
  /** Among the file's lines, from 0. */
  readonly index: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** The column under each heading, where it is one that we read. */
  readonly names: readonly (Name | undefined)[];
}

export const DELIMITERS = [',', ';', '\t'];
export const LINES_SEARCHED = 100;
/** A lone word further down is more likely a name in a list than a header under a long title. */
const LINES_ABOVE_ONE_HEADING = 5;

export function columnOf<Name extends string>(heading: string, columns: Columns<Name>): Name | undefined {
  const word = heading.toLowerCase().replace(/[\s_-]/g, '');
  return (
    [...columns.required, ...columns.optional].find((name) => name.toLowerCase() === word) ?? columns.aliases?.get(word)
  );
}

/** The line that names the most columns, since a title may name one too. Its separator is the file's. */
export function findHeader<Name extends string>(
  lines: readonly string[],
  columns: Columns<Name>,
): Header<Name> | undefined {
  let best: Header<Name> | undefined;
  let most = 0;
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = cellsOf(line, delimiter);
      const names = headings.map((heading) => columnOf(heading, columns));
      const known = names.filter((name) => name !== undefined).length;
      if (known === 0 || (known === 1 && index > LINES_ABOVE_ONE_HEADING)) continue;
      // "Members" above "member" is a title.
      const isUnderTitle = known === 1 && most === 1 && index !== best?.index;
      if (known > most || isUnderTitle) [best, most] = [{ index, delimiter, headings, names }, known];
    }
  }
  return best;
}
