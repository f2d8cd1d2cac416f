import { type InputError, show } from '#accpl';
import type { Notes } from './notes.js';
import { cellsOf, lineError } from './records.js';

export interface Columns<Name extends string> {
  readonly required: readonly Name[];
  readonly optional: readonly Name[];
  /** Read where they are, but they make no header alone, and are never missed. */
  readonly further?: readonly Name[];
  /** Other headings, in lower case and with letters alone. */
  readonly aliases?: ReadonlyMap<string, Name>;
  /** What other systems call a column, in the same form. It counts where the column is missing, and one heading fits. */
  readonly likely?: Partial<Record<Name, RegExp>>;
  /** Weaker still: it fits only where no likely heading does, or only "Name". */
  readonly possible?: Partial<Record<Name, RegExp>>;
}

export interface Header<Name extends string> {
  /** Among the file's lines, from 0. */
  readonly index: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** The column under each heading, where it is one that we read. */
  readonly names: readonly (Name | undefined)[];
}

/** What libraries, schools and clubs call a person's id. */
export const PERSON_ID =
  /^(?:(?:patron|borrower|reader|student|(?:library)?card)(?:id|number|no\.?|barcode)?|(?:member(?:ship)?|subscriber|customer|account)(?:number|no\.?)|barcode)$/;

export const DELIMITERS = [',', ';', '\t'];
export const LINES_SEARCHED = 100;
/** A lone word further down is more likely a name in a list than a header under a long title. */
const LINES_ABOVE_ONE_HEADING = 5;

const wordOf = (heading: string): string => heading.toLowerCase().replace(/[\s_:*-]/g, '');

function columnOf<Name extends string>(heading: string, columns: Columns<Name>): Name | undefined {
  const word = wordOf(heading);
  return (
    [...columns.required, ...columns.optional, ...(columns.further ?? [])].find(
      (name) => name.toLowerCase() === word,
    ) ?? columns.aliases?.get(word)
  );
}

function likelyHeadings<Name extends string>(
  headings: readonly string[],
  name: Name,
  columns: Columns<Name>,
): string[] {
  const fitting = (...patterns: (RegExp | undefined)[]): string[] =>
    headings.filter((heading) => patterns.some((pattern) => pattern?.test(wordOf(heading))));
  const likely = fitting(columns.likely?.[name]);
  // "Name" beside "Card number" holds people's real names, which a ledger could never erase.
  const isWeak = likely.every((heading) => wordOf(heading) === 'name');
  return isWeak ? fitting(columns.likely?.[name], columns.possible?.[name]) : likely;
}

function namesOf<Name extends string>(headings: readonly string[], columns: Columns<Name>): (Name | undefined)[] {
  const exact = headings.map((heading) => columnOf(heading, columns));
  const names = [...exact];
  for (const name of [...columns.required, ...columns.optional].filter((each) => !exact.includes(each))) {
    const fitting = likelyHeadings(headings, name, columns);
    if (fitting.length === 1) names[headings.indexOf(fitting[0] ?? '')] ??= name;
  }
  // One such word alone, or beside a date, may be a name in a list.
  return headings.filter(Boolean).length > 1 && !headings.some((heading) => /^\d/.test(heading)) ? names : exact;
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
      const names = namesOf(headings, columns);
      const known = names.filter((name) => name !== undefined && !columns.further?.includes(name)).length;
      if (known === 0 || (known === 1 && index > LINES_ABOVE_ONE_HEADING)) continue;
      // "Members" above "member" is a title. The same line again is where two lists were joined.
      const isUnderTitle =
        known === 1 &&
        most === 1 &&
        line !== lines[best?.index ?? 0] &&
        headings.some((each) => columnOf(each, columns));
      if (known > most || isUnderTitle) [best, most] = [{ index, delimiter, headings, names }, known];
    }
  }
  return best;
}

/** A column that we do not know may be one that we miss, as "lapses" is for "until". Only then is it refused. */
export function checkHeader<Name extends string>(
  { index, headings, names }: Header<Name>,
  columns: Columns<Name>,
  placesOfTimes: () => ReadonlySet<number>,
  notes: Notes,
): void {
  const refuse = (cause: string): InputError => lineError(index + 1, `the header ${cause}`, 'invalid_header');
  const twice = names.find((name, at) => name !== undefined && names.indexOf(name) !== at);
  if (twice !== undefined) throw refuse(`has two columns for ${twice}`);
  const lacking = columns.required.find((name) => !names.includes(name));
  if (lacking !== undefined) {
    const fitting = likelyHeadings(headings, lacking, columns).map((heading) => show(heading));
    const choice = `has ${fitting.join(' and ')}, each of which could be ${lacking}: rename the right one to ${lacking}`;
    throw refuse(fitting.length > 1 ? choice : `lacks the column ${lacking}`);
  }
  const absent = columns.optional.filter((name) => !names.includes(name));
  const isUnknown = (heading: string, at: number): boolean => heading !== '' && names[at] === undefined;
  const times = absent.length > 0 && headings.some(isUnknown) ? placesOfTimes() : undefined;
  const unknown = headings.find((heading, at) => isUnknown(heading, at) && times?.has(at));
  if (unknown !== undefined) {
    const fix = `rename it, take it out, or add ${absent.join(' and ')} to show that it is something else`;
    throw refuse(`has the unknown column ${show(unknown)}: ${fix}`);
  }
  for (const [at, heading] of headings.entries()) {
    if (heading === '' || columnOf(heading, columns)) continue;
    notes.add(`the column ${show(heading)} is ${names[at] ? `read as ${names[at]}` : 'not read'}`);
  }
}

/** As where two exports were joined. */
export function repeatsHeader<Name extends string>(
  cells: string[],
  header: Header<Name>,
  columns: Columns<Name>,
): boolean {
  if (header.names.length < 2 || cells[0]?.toLowerCase() !== header.headings[0]?.toLowerCase()) return false;
  const names = namesOf(cells, columns);
  return header.names.every((name, at) => name === names[at]);
}
