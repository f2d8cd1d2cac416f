import { InputError, show } from '#accpl';
import type { Answers } from './answers.js';
import {
  checkHeader,
  type Columns,
  DELIMITERS,
  findHeader,
  type Header,
  LINES_SEARCHED,
  repeatsHeader,
} from './header.js';
import { withoutTotals } from './labels.js';
import type { Notes } from './notes.js';
import { type CsvRecord, LINE_BREAK, recordsOf } from './records.js';
import { writtenTimeOf } from './written-time.js';

/** Excel's, on the first line. */
const SEPARATOR_HINT = /^"?sep=.{1,2}(?=[\r\n])/i;
/** A number can be a day's, a Unix time or a term's length. */
const MAY_BE_TIME = /^\d[\d.,/ -]*$|^\d+ ?(?:day|week|month|year)|(?:^|\s)(?:19|20)\d\d$/i;

/** A row's cells by column. An empty one is left out. */
export type Cells<Name extends string> = Partial<Record<Name, string>>;

export interface TableForm<Name extends string> extends Columns<Name> {
  /** The layout of a file with no header, where such a file can be read. */
  readonly withoutHeader?: (firstLines: readonly string[], answers: Answers, notes: Notes) => Header<Name>;
}

export interface Table<Name extends string> {
  readonly header: Header<Name>;
  /** Those that hold data, parsed anew on each call. */
  records(): Iterable<CsvRecord>;
}

/** Finds the table among whatever else was saved with it. */
export function tableOf<Name extends string>(
  saved: string,
  form: TableForm<Name>,
  answers: Answers,
  notes: Notes,
): Table<Name> {
  const text = withoutFence(saved).replace(SEPARATOR_HINT, '');
  const lines = text.split(LINE_BREAK, LINES_SEARCHED);
  const header = findHeader(lines, form) ?? form.withoutHeader?.(lines, answers, notes);
  if (!header) {
    throw new InputError('no_header', `no line is a header like ${[...form.required, ...form.optional].join()}`);
  }
  for (const line of header.headings.length > 0 ? lines.slice(0, header.index) : []) {
    if (/[^\s,;"]/.test(line)) notes.add(`${show(line)} stands above the header, so it is taken for a title`);
  }
  checkHeader(header, form, () => placesOfTimes(filledRecords(text, header, form)), notes);
  return { header, records: () => withoutTotals(filledRecords(text, header, form), header, answers, notes) };
}

function* filledRecords<Name extends string>(
  text: string,
  header: Header<Name>,
  form: Columns<Name>,
): Generator<CsvRecord> {
  for (const record of recordsOf(text, header.delimiter, header.index + 1)) {
    if (record.cells.some(Boolean) && !repeatsHeader(record.cells, header, form)) yield record;
  }
}

function placesOfTimes(records: Iterable<CsvRecord>): Set<number> {
  const places = new Set<number>();
  for (const { cells } of records) {
    for (const [at, cell] of cells.entries()) {
      if (!places.has(at) && /\d/.test(cell) && (MAY_BE_TIME.test(cell) || writtenTimeOf(cell))) places.add(at);
    }
  }
  return places;
}

/** Text copied from a chat or a README comes in a code fence, which would pass for two names. The lines keep their numbers. */
function withoutFence(text: string): string {
  const [opening, before = ''] = /^(\s*)```\w*[ \t]*(?=[\r\n])/.exec(text) ?? [];
  if (opening === undefined) return text;
  const rest = text.slice(opening.length).trimEnd();
  return before + (rest.endsWith('```') ? rest.slice(0, -3) : rest);
}

export function byColumn<Name extends string>(
  record: string[],
  { names, headings, delimiter }: Header<Name>,
): Cells<Name> {
  const [first = ''] = record;
  if (
    record.length === 1 &&
    names.length > 1 &&
    DELIMITERS.some((other) => other !== delimiter && first.includes(other))
  ) {
    throw new InputError('invalid_row', `its cells are not separated by ${show(delimiter)}, as those above it are`);
  }
  const cells: Cells<Name> = {};
  record.forEach((cell, at) => {
    const name = names[at];
    if (cell === '') return;
    if (name !== undefined) cells[name] = cell;
    // A first column with no heading is where data tools number their rows.
    else if (!headings[at] && at > 0) {
      throw new InputError(
        'invalid_row',
        `${show(cell)} is in no column. Name each column in a header, or put a name that holds ${show(delimiter)} in double quotes`,
      );
    }
  });
  return cells;
}
